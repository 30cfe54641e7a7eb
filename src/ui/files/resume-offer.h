/* Offers to go on with a long run that an earlier window left behind. */
#pragma once

#include "ui/player/player.h"

typedef struct ResumeOffer ResumeOffer;

/* It looks for a run at once, and shows its offer in `overlay`. If the window begins with the scene
 * from last time, and a run of that is on offer, nothing is computed until the user has chosen. */
ResumeOffer *resume_offer_new(const WindowContext *context, Player *player, GtkOverlay *overlay,
                              gboolean is_last_scene);
void resume_offer_free(ResumeOffer *offer);

/* What is on offer, or NULL. */
const Checkpoint *resume_offer_checkpoint(const ResumeOffer *offer);

/* Whether nothing is to be computed until the user has answered. */
gboolean resume_offer_holds_player(const ResumeOffer *offer);
