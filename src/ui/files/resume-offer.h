/* Offers to go on with a long run that an earlier window left behind. */
#pragma once

#include "ui/player/player.h"

typedef struct ResumeOffer ResumeOffer;

/* It looks for a run at once, and shows its offer in `overlay`. */
ResumeOffer *resume_offer_new(const WindowContext *context, Player *player, GtkOverlay *overlay);
void resume_offer_free(ResumeOffer *offer);

/* What is on offer, or NULL. */
const Checkpoint *resume_offer_checkpoint(const ResumeOffer *offer);
