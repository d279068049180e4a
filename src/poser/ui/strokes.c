#include "poser/ui/strokes.h"

#include <math.h>

enum { MAX_POINTS = 24 };

static const char *const icons[] = {
    [CB_ICON_NONE] = "",
    [CB_ICON_CHECK] = "387cd4",
    [CB_ICON_CLOSE] = "44cc c44c",
    [CB_ICON_CUBE] = "81e4eb8f2b2481 2488e4 888f",
    [CB_ICON_DOWN] = "468ac6",
    [CB_ICON_EXPORT] = "13f3fd1d13 1c589cb9fc *b5c6b7a6",
    [CB_ICON_FILE] = "3191d5df3f31 9195d5",
    [CB_ICON_FOLDER] = "136385f5fd1d13",
    [CB_ICON_FRAME] = "252252 b2e2e5 ebeebe 5e2e2b (882",
    [CB_ICON_HELP] = "(887 667595a6a78889 8c8c",
    [CB_ICON_KEY] = "*82e88e28",
    [CB_ICON_LOOP] = "282644d4 b2d4b6 e8eacc3c 5a3c5e",
    [CB_ICON_MIRROR] = "818f *535d1d b4bcecb4",
    [CB_ICON_MOVE] = "818f 18f8 6381a3 6d8fad 36183a d6f8da",
    [CB_ICON_NEXT] = "*33a83d *b3d3ddbd",
    [CB_ICON_PAUSE] = "*32727e3e *92d2de9e",
    [CB_ICON_PERSON] = "*60a0a464 868a 3987d3 5f8abf",
    [CB_ICON_PLAY] = "*42e84e",
    [CB_ICON_PREVIOUS] = "*d368dd *33535d3d",
    [CB_ICON_REDO] = "a2e6aa e666372a3c6d9d",
    [CB_ICON_RESET] = "222666 265382b3d5e8dbbd8e5d3b",
    [CB_ICON_REWIND] = "*13333d1d *93389d *f398fd",
    [CB_ICON_SAVE] = "22b2e5ee2e22 5255a5a2 5e59b9be",
    [CB_ICON_TRASH] = "24e4 6462a2a4 444ecec4 777b 979b",
    [CB_ICON_UNDO] = "62266a 26a6d7eadcad7d",
    [CB_ICON_UP] = "8e82 3782d7",
};

// The printable ASCII characters, in order from the space.
// clang-format off
static const char *const letters[95] = {
    "", "2125 2727", "1112 3132", "1117 3137 0343 0545", "4212031434453606 2127", "0741 0112 3647",
    "47131221323305061727 2745", "2122", "31222637", "11222617", "2125 0244 4204", "2226 0444", "2718",
    "1434", "2727", "0741", "113142463717060211", "122127 1737", "02113142430747",
    "014123344546371706", "37310545", "410103334446371706", "31110206173746453404", "014117",
    "14030211314243341405061737464534", "44140302113142463717", "2323 2727", "2323 2718", "420446",
    "0343 0545", "024406", "02113142432425 2727", "371706021131424525233343", "072147 1535",
    "07013142433445463707 0434", "4231110206173746", "01314246370701", "41010747 0434", "410107 0434",
    "42311102061737464424", "0107 4147 0444", "1131 2127 1737", "4146371706", "0107 410447", "010747",
    "0701254147", "07014741", "113142463717060211", "07013142433404", "113142463717060211 2548",
    "07013142433404 2447", "423111020314344546371706", "0141 2127", "010617374641", "012741",
    "0117233741", "0147 4107", "012441 2427", "01410747", "31111737", "0147", "11313717", "032143",
    "0848", "1122", "13334447 4515061747", "01073746443303", "431304061747", "41471706041343",
    "054544331304061747", "41312227 1343", "43483919 431304061747", "0107 03334447",
    "132327 1737 2121", "2333382919 3131", "0107 430547", "112127 1737", "0703334447 2327",
    "0703334447", "133344463717060413", "09033344463707", "49431304061747", "1317 153343",
    "4313041535463707", "21263747 1343", "0306174743", "032743", "0317243743", "0347 4307",
    "0327 431909", "03430747", "31222314252637", "2128", "11222334252617", "04133544",
};
// clang-format on

const char *cb_stroke_letter(uint32_t code) {
    switch (code) {
    case 0xb0: // degree
        return "(221";
    case 0xb7: // middle dot
        return "2424";
    case 0xd7: // multiplication
        return "0347 4307";
    case 0x2026: // ellipsis
        return "0707 2727 4747";
    default:
        return code >= ' ' && code <= '~' ? letters[code - ' '] : "0141470701";
    }
}

static int digit(char c) {
    return c <= '9' ? c - '0' : c - 'a' + 10;
}

static cb_vec2 point_at(const char *text, cb_pen pen) {
    return (cb_vec2){pen.origin.x + digit(text[0]) * pen.unit,
                     pen.origin.y + digit(text[1]) * pen.unit};
}

// Paints one figure, and returns what follows it.
static const char *paint_figure(const cb_canvas *canvas, const char *text, cb_pen pen) {
    if (*text == '(') {
        cb_paint_circle(canvas, point_at(text + 1, pen), digit(text[3]) * pen.unit, pen.width,
                        pen.color);
        return text + 4;
    }
    bool filled = *text == '*';
    cb_vec2 points[MAX_POINTS] = {{0}};
    int count = 0;
    for (text += filled; *text > ' ' && count < MAX_POINTS; text += 2) {
        points[count++] = point_at(text, pen);
    }
    if (filled) {
        cb_paint_convex(canvas, points, count, pen.color);
    }
    for (int i = 1; i < count && !filled; i++) {
        cb_paint_line(canvas, points[i - 1], points[i], pen.width, pen.color);
    }
    return text;
}

void cb_paint_strokes(const cb_canvas *canvas, const char *drawing, cb_pen pen) {
    while (canvas->image && *drawing) {
        drawing = *drawing == ' ' ? drawing + 1 : paint_figure(canvas, drawing, pen);
    }
}

void cb_paint_icon(const cb_canvas *canvas, cb_icon icon, cb_vec2 center, cb_color color) {
    // Upright strokes are sharpest when their edges fall between pixels.
    double width = fmax(1.3, floor(1.4 * canvas->scale + 0.5));
    double offset = fmod(floor(width), 2) / 2;
    cb_vec2 origin = {(floor((center.x - 8) * canvas->scale) + offset) / canvas->scale,
                      (floor((center.y - 8) * canvas->scale) + offset) / canvas->scale};
    cb_paint_strokes(canvas, icons[icon], (cb_pen){origin, 1, width / canvas->scale, color});
}
