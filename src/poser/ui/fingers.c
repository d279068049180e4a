#include "poser/ui/fingers.h"

#include <math.h>

// In points: how far a tap may wander, and how far from it the second of two may land.
enum { SHAKY_TAP = 7, SAME_PLACE = 20 };

// Between the taps of a double tap, or the landings of two fingers that were meant as a pair.
static const double together_seconds = 0.35;

typedef struct hand {
    cb_fingers *fingers;
    const cb_ui *ui;
    cb_send_fn *send;
    void *context;
} hand;

static void emit(const hand *h, cb_event event) {
    event.by_finger = true;
    h->send(h->context, event);
}

static double points_between(const hand *h, cb_vec2 a, cb_vec2 b) {
    return hypot(a.x - b.x, a.y - b.y) / h->ui->canvas.scale;
}

static double spread(const hand *h) {
    return fmax(points_between(h, h->fingers->down[0].pixel, h->fingers->down[1].pixel), 1);
}

// A pair holds the middle button, half-way between them.
static void emit_pair(const hand *h, cb_event_kind kind) {
    cb_vec2 a = h->fingers->down[0].pixel, b = h->fingers->down[1].pixel;
    emit(h, (cb_event){kind, {(a.x + b.x) / 2, (a.y + b.y) / 2}, .button = CB_BUTTON_MIDDLE});
}

static void land(const hand *h, cb_finger finger) {
    cb_fingers *f = h->fingers;
    bool lately = h->ui->now < f->landed_at + together_seconds;
    if (f->doing == CB_FINGERS_UP) {
        f->doing = CB_FINGERS_RESTING;
        f->down[0] = finger;
        f->landed_at = h->ui->now;
        emit(h, (cb_event){CB_EVENT_MOVE, .pixel = finger.pixel});
    } else if (!h->ui->scrolls &&
               (f->doing == CB_FINGERS_RESTING || f->doing == CB_FINGERS_DRAGGING)) {
        emit(h, (cb_event){lately ? CB_EVENT_CANCEL : CB_EVENT_RELEASE, .pixel = f->down[0].pixel});
        f->doing = CB_FINGERS_PINCHING;
        f->down[1] = finger;
        emit_pair(h, CB_EVENT_PRESS);
    }
}

static void make_up_mind(const hand *h, cb_vec2 to) {
    cb_fingers *f = h->fingers;
    cb_vec2 from = f->down[0].pixel;
    if (h->ui->scrolls && !h->ui->drags_any_way && fabs(to.y - from.y) > fabs(to.x - from.x)) {
        f->doing = CB_FINGERS_SCROLLING;
    } else {
        f->doing = CB_FINGERS_DRAGGING;
        emit(h, (cb_event){CB_EVENT_PRESS, from, .clicks = 1});
    }
}

static void move(const hand *h, cb_finger *finger, cb_vec2 to) {
    cb_fingers *f = h->fingers;
    if (f->doing == CB_FINGERS_RESTING) {
        if (points_between(h, finger->pixel, to) <= SHAKY_TAP) {
            return;
        }
        make_up_mind(h, to);
    }
    double before = spread(h), lower = (to.y - finger->pixel.y) / h->ui->canvas.scale;
    finger->pixel = to;
    if (f->doing == CB_FINGERS_DRAGGING) {
        emit(h, (cb_event){CB_EVENT_MOVE, .pixel = to});
    } else if (f->doing == CB_FINGERS_SCROLLING) {
        emit(h, (cb_event){CB_EVENT_WHEEL, .wheel = lower / CB_NOTCH_POINTS});
    } else {
        emit_pair(h, CB_EVENT_MOVE);
        emit(h, (cb_event){CB_EVENT_WHEEL, .wheel = log(before / spread(h)) / log(CB_NOTCH_ZOOM)});
    }
}

static void tap(const hand *h, cb_vec2 at) {
    cb_fingers *f = h->fingers;
    bool again = h->ui->now < f->tapped_at + together_seconds &&
                 points_between(h, at, f->tapped) < SAME_PLACE;
    f->taps = again ? f->taps + 1 : 1;
    f->tapped = at;
    f->tapped_at = h->ui->now;
    emit(h, (cb_event){CB_EVENT_PRESS, at, .clicks = f->taps});
}

// The finger that is left of a pair does nothing more.
static void lift(const hand *h, bool cancelled) {
    cb_fingers *f = h->fingers;
    if (cancelled) {
        emit(h, (cb_event){.kind = CB_EVENT_CANCEL});
    } else if (f->doing == CB_FINGERS_PINCHING) {
        emit_pair(h, CB_EVENT_RELEASE);
    } else if (f->doing != CB_FINGERS_SCROLLING) {
        if (f->doing == CB_FINGERS_RESTING) {
            tap(h, f->down[0].pixel);
        }
        emit(h, (cb_event){CB_EVENT_RELEASE, .pixel = f->down[0].pixel});
    }
    f->doing = CB_FINGERS_UP;
    emit(h, (cb_event){.kind = CB_EVENT_LEAVE});
}

void cb_follow_finger(cb_fingers *fingers, const cb_ui *ui, cb_finger finger, cb_send_fn *send,
                      void *context) {
    const hand h = {fingers, ui, send, context};
    bool second = fingers->doing == CB_FINGERS_PINCHING && finger.id == fingers->down[1].id;
    bool followed = second || (fingers->doing != CB_FINGERS_UP && finger.id == fingers->down[0].id);
    if (finger.kind == CB_EVENT_PRESS) {
        land(&h, finger);
    } else if (followed && finger.kind == CB_EVENT_MOVE) {
        move(&h, &fingers->down[second], finger.pixel);
    } else if (followed) {
        lift(&h, finger.kind == CB_EVENT_CANCEL);
    }
}
