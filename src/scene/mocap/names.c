#include "scene/mocap/names.h"

#include "base/array.h"
#include "scene/mocap/motion.h"

#include <string.h>

// A name as lower-case words with a space around each: "rig:LeftUpLeg_01" is " left up leg ".
typedef struct words {
    char text[2 * CB_MAX_MOTION_NAME + 4];
} words;

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

static words split_words(const char *name) {
    for (const char *mark; (mark = strpbrk(name, ":|"));) {
        name = mark + 1; // what comes before is the actor's name
    }
    words result = {" "};
    size_t size = 1;
    for (size_t i = 0; name[i] && i < CB_MAX_MOTION_NAME; i++) {
        char c = name[i];
        bool is_letter = is_upper(c) || is_lower(c) || (unsigned char)c >= 0x80;
        bool starts_word = i > 0 && is_upper(c) && (is_lower(name[i - 1]) || is_lower(name[i + 1]));
        if ((starts_word || !is_letter) && result.text[size - 1] != ' ') {
            result.text[size++] = ' ';
        }
        if (is_letter) {
            result.text[size++] = (char)(is_upper(c) ? c - 'A' + 'a' : c);
        }
    }
    result.text[size] = ' ';
    return result;
}

// `patterns` are separated by "|". A space at either end of one matches the edge of a word.
static bool has_any(const words *name, const char *patterns) {
    while (*patterns) {
        size_t size = strcspn(patterns, "|");
        for (const char *at = name->text; (at = strchr(at, patterns[0])); at++) {
            if (strncmp(at, patterns, size) == 0) {
                return true;
            }
        }
        patterns += size + (patterns[size] == '|');
    }
    return false;
}

static cb_joint_role read_role(const words *name) {
    static const struct {
        const char *patterns;
        cb_joint_role role;
    } roles[] = {
        // The first match wins, so the more specific come first.
        {"finger|index|middle|pinky|thumb|toe|armor|armour", CB_ROLE_UNKNOWN},
        {"forearm|fore arm|lowerarm|lower arm|lowarm|low arm|lo arm|arm low|elbow|radius",
         CB_ROLE_LOWER_ARM},
        {"upperarm|upper arm|uparm|up arm|arm up|humerus|shldr", CB_ROLE_UPPER_ARM},
        {"lowerleg|lower leg|lowleg|low leg|lo leg|leg low|knee|shin |calf|tibia",
         CB_ROLE_LOWER_LEG},
        {"upperleg|upper leg|upleg|up leg|leg up|thigh|femur", CB_ROLE_UPPER_LEG},
        {"hand |wrist", CB_ROLE_HAND},
        {"foot |ankle", CB_ROLE_FOOT},
        {"shoulder", CB_ROLE_SHOULDER},
        {" arm |leftarm |rightarm | larm | rarm ", CB_ROLE_ARM},
        {"leg ", CB_ROLE_LEG},
        {"hip ", CB_ROLE_HIP},
        {" head ", CB_ROLE_HEAD},
    };
    for (size_t i = 0; i < CB_COUNT(roles); i++) {
        if (has_any(name, roles[i].patterns)) {
            return roles[i].role;
        }
    }
    return CB_ROLE_UNKNOWN;
}

// True for "lfemur" and "rradius": one letter stuck to a word that names a part.
static bool has_glued_side(const words *name, char letter) {
    static const char *const parts[] = {"shoulder", "shldr", "humerus", "up",    "low",   "arm",
                                        "fore",     "elbow", "radius",  "wrist", "hand",  "hip",
                                        "thigh",    "femur", "leg",     "knee",  "tibia", "shin",
                                        "calf",     "ankle", "foot"};
    for (const char *at = name->text; (at = strchr(at, ' ')); at++) {
        for (size_t i = 0; i < CB_COUNT(parts) && at[1] == letter; i++) {
            if (strncmp(at + 2, parts[i], strlen(parts[i])) == 0) {
                return true;
            }
        }
    }
    return false;
}

static cb_body_side read_side(const words *name) {
    bool left = has_any(name, " left|left "), right = has_any(name, " right|right ");
    if (left == right) {
        left = has_any(name, " l | lf | lt ") || has_glued_side(name, 'l');
        right = has_any(name, " r | rt ") || has_glued_side(name, 'r');
    }
    return left == right ? CB_BODY_MIDDLE : left ? CB_BODY_LEFT : CB_BODY_RIGHT;
}

cb_joint_name cb_joint_name_read(const char *name) {
    words split = split_words(name ? name : "");
    return (cb_joint_name){
        .side = read_side(&split),
        .role = read_role(&split),
        .is_helper =
            has_any(&split, "twist|roll | ik | pole |target| end | nub | top | tip |thumb"),
        .is_finger = has_any(&split, "finger|index|pinky|thumb| ring "),
        .is_accessory = has_any(&split, "item|sword|weapon|shield| held |sleeve| pants |armor|"
                                        "armour| cape | wing| tail|skirt"),
    };
}
