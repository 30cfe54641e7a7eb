/* Typing formulas. */
#include "user.h"

#include "scene/diagram.h"

static void type_equations(const char *text) {
  click("equations");
  xdotool("key ctrl+a");
  xdotool("type '%s'", text);
}

static GtkTextBuffer *buffer(void) {
  return gtk_text_view_get_buffer(GTK_TEXT_VIEW(find("equations")));
}

static gboolean field_has(const char *words) {
  g_autofree char *text = NULL;
  g_object_get(buffer(), "text", &text, NULL);
  return strstr(text, words) != NULL;
}

static char *marked_text(void) {
  GtkTextIter start, end;
  gtk_text_buffer_get_start_iter(buffer(), &start);
  gtk_text_iter_forward_to_tag_toggle(&start, NULL);
  end = start;
  gtk_text_iter_forward_to_tag_toggle(&end, NULL);
  return gtk_text_iter_get_text(&start, &end);
}

static gboolean has_verdict(Behavior behavior, double exponent) {
  return is_finished() && frame()->verdict.behavior == behavior &&
         fabs(frame()->verdict.lyapunov - exponent) < 0.02;
}

static void test_typing(void) {
  open_window("iterations=100000");
  choose_system("formula");
  type_equations("x_n+1=1-ax_n^2+y_n;y_n+1=bx_n;a=1.4;b=0.3");
  WAIT_FOR(says("understood", "1 − a·x² + y") && has_verdict(BEHAVIOR_CHAOTIC, 0.419));
  assert_picture_is_true();
  type_into("a", "0.2");
  WAIT_FOR(field_has("a=0.2;") && is_finished() && frame()->verdict.period == 1);
  xdotool("key ctrl+z");
  WAIT_FOR(field_has("a=1.4;") && has_verdict(BEHAVIOR_CHAOTIC, 0.419));

  /* The mistake stays through a change of a constant, and nothing is saved without it. */
  click("equations");
  xdotool("key ctrl+End");
  xdotool("type ';c=frob(x)'");
  WAIT_FOR(says("mistake", "no function “frob”"));
  g_autofree char *marked = marked_text();
  g_assert_cmpstr(marked, ==, "frob");
  g_assert_true(has_verdict(BEHAVIOR_CHAOTIC, 0.419));
  type_into("b", "0.29");
  WAIT_FOR(shows("b=0.29"));
  g_assert_true(field_has("frob(x)") && says("mistake", "frob"));
  click("equations");
  xdotool("key Escape");
  WAIT_FOR(!lookup("mistake") && !field_has("frob") && field_has("b=0.29"));
  xdotool("key ctrl+z");
  WAIT_FOR(field_has("frob(x)") && says("mistake", "frob"));

  /* The slider that takes the focus from new equations is made anew under the pointer. */
  xdotool("key Escape");
  hover("a", 0.5, 0.5);
  xdotool("key ctrl+End type ';c=5'");
  xdotool("click 1");
  WAIT_FOR(scene_find(scene(), "c") >= 0 && lookup("c"));

  /* What was typed a moment before the window closes is there the next time. */
  type_equations("xnew=kx(1-x);k=3.9");
  close_window();
  open_window(NULL);
  g_assert_true(shows("k=3.9"));

  /* Even with a mistake, which is forgotten once it is mended. */
  type_equations("xnew=kx(1-x;k=4");
  close_window();
  open_window(NULL);
  WAIT_FOR(shows("k=3.9") && field_has("(1-x;k=4") && says("mistake", "never closed"));
  type_equations("xnew=x/2");
  close_window();
  open_window(NULL);
  g_assert_true(field_has("x/2") && !lookup("mistake"));
  xdotool("key ctrl+u");
  WAIT_FOR(says("toast", "no constants"));
  close_last_window();
}

static void test_edit_formula(void) {
  open_window("system=clifford|a=1.7|b=1.7|c=0.6|d=1.2");
  WAIT_FOR(is_finished());
  pass_time(100);
  g_autoptr(cairo_surface_t) before = screenshot(area());
  click("convert");
  WAIT_FOR(shows("system=formula|a=1.7|d=1.2") && is_finished() && field_has("sin(a y)"));
  pass_time(100);
  g_autoptr(cairo_surface_t) after = screenshot(area());
  g_assert_cmpfloat(inked_share(after), >, 0.1);
  g_assert_cmpfloat(differing_share(after, before), <, 0.02);
  g_assert_true(gtk_widget_has_focus(find("equations")));
  xdotool("key ctrl+z");
  WAIT_FOR(shows("system=clifford"));
  close_last_window();
}

static void test_pasted_mistake_is_corrected(void) {
  open_window("iterations=1000|rotation=20");
  static const char text[] = "x' = 10(y - x)\ny' = x(28 - z) - y\nz' = xy - 8z/3) # L";
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
  opener_open_bytes(parts()->opener, bytes, "Clipboard");
  WAIT_FOR(says("toast", "line 3, column 15"));
  g_assert_true(shows("system=chaos-game"));
  gtk_widget_activate_action(GTK_WIDGET(window), "win.correct-equations", NULL);
  WAIT_FOR(says("mistake", "closes nothing") && field_has("8z/3)"));
  int cursor = 0;
  g_object_get(buffer(), "cursor-position", &cursor, NULL);
  g_assert_cmpint(cursor, ==, strstr(text, "3)") + 2 - text);

  /* It comes back with the scene that it was typed over. */
  g_assert_true(document_set(document(), "equations", "x' = x/2", NULL));
  WAIT_FOR(field_has("x/2") && !lookup("mistake"));
  document_undo(document());
  WAIT_FOR(says("mistake", "closes nothing") && field_has("8z/3)"));

  g_assert_true(document_set(document(), "rotation", "20", NULL));
  click("equations");
  xdotool("key ctrl+End Left Left Left Left BackSpace");
  WAIT_FOR(shows("rotation=0") && frame()->verdict.behavior == BEHAVIOR_DIVERGES);
  click("as-flow");
  WAIT_FOR(field_has("dz/dt =") && frame()->verdict.behavior == BEHAVIOR_CHAOTIC &&
           !lookup("as-flow"));
  close_last_window();
}

static void test_long_code_has_pages(void) {
  open_window("code=JIIEAUCWMGIUMAVKOJXVBKXUXTOWSGRHHBJPDCHJAICOPVWNMDAKWACHNDRWA|iterations=1000");
  g_assert_true(find("a19") && !lookup("a59"));
  choose("constants", 2);
  type_into("a59", "-1.1");
  WAIT_FOR(shows("a59=-1.1|a0=-0.4") && !lookup("a19"));
  close_last_window();
}

static gboolean field_fits(void) {
  GdkRectangle last, seen;
  GtkTextIter end;
  GtkTextView *view = GTK_TEXT_VIEW(find("equations"));
  gtk_text_buffer_get_end_iter(buffer(), &end);
  gtk_text_view_get_iter_location(view, &end, &last);
  gtk_text_view_get_visible_rect(view, &seen);
  const int spare = seen.y + seen.height - (last.y + last.height);
  return seen.y <= 0 && spare >= 0 && spare < last.height;
}

static void test_field_fits_its_text(void) {
  open_window("system=formula|iterations=1000");
  WAIT_FOR(field_fits());
  g_assert_true(document_set(
      document(), "code", "JIIEAUCWMGIUMAVKOJXVBKXUXTOWSGRHHBJPDCHJAICOPVWNMDAKWACHNDRWA", NULL));
  WAIT_FOR(field_has("a59") && !field_fits());
  g_assert_true(
      document_set(document(), "equations", "x' = y\ny' = xz\na = 1\nb = 2\nc = 3", NULL));
  WAIT_FOR(field_fits() && says("doubt", "no equation for z"));
  document_offer_draft(document(),
                       "x' = y\ny' = x\na = 1\nb = 2\nc = 3\nd = 4\nf = 5\ng = 6\nh = (");
  pass_time(600);
  WAIT_FOR(field_fits());
  close_last_window();
}

static void test_nearest_chaos(void) {
  open_window("equations=x' = 1 - a x^2 + y; y' = b x; a = 1.7; b = 0.3|iterations=1000");
  WAIT_FOR(frame()->verdict.behavior == BEHAVIOR_DIVERGES);
  click("nearest-chaos");
  WAIT_FOR(says("toast", "nearest chaos") && frame()->verdict.behavior == BEHAVIOR_CHAOTIC);
  g_assert_true(document_set(document(), "equations",
                             "dx/dt = 10(y - x); dy/dt = x(r - z) - y; dz/dt = xy - 8z/3; r = 20",
                             NULL));
  WAIT_FOR(frame()->verdict.behavior == BEHAVIOR_FIXED_POINT);
  click("nearest-chaos");
  WAIT_FOR(says("toast", "at r = 2") && frame()->verdict.behavior == BEHAVIOR_CHAOTIC);
  close_last_window();
}

static void test_panel_follows_equations(void) {
  open_window("system=formula|iterations=1000");
  xdotool("key ctrl+m");
  type_equations("xnew=x/2");
  WAIT_FOR(has_verdict(BEHAVIOR_FIXED_POINT, -G_LN2));
  type_equations("xnew=rx(1-x);r=4");
  WAIT_FOR(has_verdict(BEHAVIOR_CHAOTIC, G_LN2));
  close_last_window();
}

TEST_TOPIC("formulas") {
  add_test("/formulas/typing", test_typing);
  add_test("/formulas/edit-formula", test_edit_formula);
  add_test("/formulas/pasted-mistake-is-corrected", test_pasted_mistake_is_corrected);
  add_test("/formulas/long-code-has-pages", test_long_code_has_pages);
  add_test("/formulas/field-fits-its-text", test_field_fits_its_text);
  add_test("/formulas/nearest-chaos", test_nearest_chaos);
  add_test("/formulas/panel-follows-equations", test_panel_follows_equations);
}
