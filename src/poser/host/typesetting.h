// A typesetter made of Fontconfig, FriBidi and HarfBuzz; or none, in a build without them.
#ifndef CB_POSER_HOST_TYPESETTING_H
#define CB_POSER_HOST_TYPESETTING_H

#include "poser/ui/typesetter.h"

cb_typesetter cb_system_typesetter(void);

#endif
