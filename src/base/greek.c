#include "base/greek.h"

static const struct {
  gunichar letter;
  const char *name;
} letters[] = {
    {U'α', "alpha"},   {U'β', "beta"},   {U'γ', "gamma"}, {U'δ', "delta"}, {U'ε', "epsilon"},
    {U'ζ', "zeta"},    {U'η', "eta"},    {U'θ', "theta"}, {U'ι', "iota"},  {U'κ', "kappa"},
    {U'λ', "lambda"},  {U'μ', "mu"},     {U'ν', "nu"},    {U'ξ', "xi"},    {U'π', "pi"},
    {U'ρ', "rho"},     {U'σ', "sigma"},  {U'τ', "tau"},   {U'φ', "phi"},   {U'χ', "chi"},
    {U'υ', "upsilon"}, {U'ψ', "psi"},    {U'ω', "omega"}, {U'Γ', "Gamma"}, {U'Δ', "Delta"},
    {U'Θ', "Theta"},   {U'Λ', "Lambda"}, {U'Ξ', "Xi"},    {U'Σ', "Sigma"}, {U'Φ', "Phi"},
    {U'Ψ', "Psi"},     {U'Ω', "Omega"},
};

const char *greek_name(gunichar letter) {
  for (size_t i = 0; letter >= 0x80 && i < G_N_ELEMENTS(letters); i++)
    if (letters[i].letter == letter)
      return letters[i].name;
  return NULL;
}

gunichar greek_letter(const char *name, gsize length) {
  for (size_t i = 0; length > 1 && i < G_N_ELEMENTS(letters); i++)
    if (strncmp(letters[i].name, name, length) == 0 && !letters[i].name[length])
      return letters[i].letter;
  return 0;
}
