// The library links and runs from C++.
#include <cubist/cubist.h>

int main() {
    cb_mat4 view;
    bool placed = cb_look_at({4, 2, 0}, {5, 2, 0}, {0, 1, 0}, &view, nullptr);
    return placed && cb_mat4_apply_point(view, {10, 2, 0}).z == -6 ? 0 : 1;
}
