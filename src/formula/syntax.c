#include "formula/syntax.h"

#include "base/names.h"
#include "formula/functions.h"
#include "formula/limits.h"
#include "formula/parser.h"

static void name_free(gpointer data) {
  g_free(((Name *)data)->spelling);
  g_free(data);
}

Name *syntax_add_name(Syntax *syntax, const char *spelling, NameKind kind) {
  Name *name = g_new(Name, 1);
  *name = (Name){g_strdup(spelling), kind, .node = NO_NODE, .next_node = NO_NODE};
  g_ptr_array_add(syntax->names, name);
  g_hash_table_insert(syntax->spelled, name->spelling, name);
  return name;
}

Name *syntax_add_variable(Syntax *syntax, const char *spelling, Span place) {
  if (syntax->variables->len == MAX_COORDINATES) {
    mistake_set(syntax->mistake, place, _("a formula can have at most four variables"));
    return NULL;
  }
  Name *name = syntax_add_name(syntax, spelling, NAME_VARIABLE);
  g_ptr_array_add(syntax->variables, name);
  return name;
}

const Tree *syntax_add_tree(Syntax *syntax, Tree tree) {
  tree.has_names = tree.kind != TREE_NUMBER && tree.kind != TREE_OPERATION;
  for (int i = 0; i < MOST_OPERANDS && tree.branches[i]; i++) {
    tree.has_names |= tree.branches[i]->has_names;
    tree.height = MAX(tree.height, tree.branches[i]->height + 1);
  }
  const gboolean is_sum =
      tree.kind == TREE_OPERATION && (tree.op == OP_ADD || tree.op == OP_SUBTRACT);
  tree.n_terms = is_sum && tree.branches[0] ? tree.branches[0]->n_terms + 1 : 1;
  /* A sum is as high as it has terms, and then comes the height of its first term. */
  if (tree.n_terms > FORMULA_MOST_TERMS ||
      tree.height >= FORMULA_MOST_TERMS + 3 * FORMULA_MOST_NESTING)
    mistake_set(syntax->mistake, tree.place, _("an equation can have at most %d terms"),
                FORMULA_MOST_TERMS);
  if (syntax->mistake->message)
    return NULL;
  g_ptr_array_add(syntax->trees, g_memdup2(&tree, sizeof tree));
  return syntax->trees->pdata[syntax->trees->len - 1];
}

static gboolean refuse_name(Syntax *syntax, const Statement *statement, const char *format) {
  return mistake_set(syntax->mistake, statement->head, format, statement->name);
}

static gboolean check_new(Syntax *syntax, const Statement *statement, const char *spelling) {
  if (function_find(spelling, strlen(spelling)))
    return refuse_name(syntax, statement, _("“%s” is the name of a function"));
  return !syntax_find(syntax, spelling) ||
         refuse_name(syntax, statement, _("“%s” is defined twice"));
}

static gboolean declare_variable(Syntax *syntax, const Statement *statement) {
  const gboolean is_rate = statement->kind == HEAD_RATE;
  /* As in "ẋ = dx/dt = y". */
  const Name *same = syntax_find(syntax, statement->name);
  if (same && same->statement->body.from == statement->body.from)
    return TRUE;
  if (syntax->variables->len > 0 && is_rate != syntax->is_flow)
    return mistake_set(syntax->mistake, statement->head,
                       _("a formula is either a map, with x', or a flow, with dx/dt"));
  syntax->is_flow = is_rate;
  Name *name = check_new(syntax, statement, statement->name)
                   ? syntax_add_variable(syntax, statement->name, statement->head)
                   : NULL;
  if (!name)
    return FALSE;
  name->statement = statement;
  if (statement->word)
    g_hash_table_insert(syntax->spelled, statement->word, name);
  return TRUE;
}

/* Prose repeats what a formula has said. */
static gboolean has_same_body(const Syntax *syntax, const Statement *a, const Statement *b) {
  const int length = a->body.to - a->body.from;
  return a->kind == b->kind && length == b->body.to - b->body.from &&
         memcmp(syntax->text + a->body.from, syntax->text + b->body.from, length) == 0;
}

/* Beside "x = xnew", a program's "y = …" is a step too, but which values it takes depends on the
 * order of the lines. */
static gboolean check_none_assigned(Syntax *syntax, const Statement *copying) {
  const GArray *all = syntax->statements->all;
  for (guint i = 0; i < all->len; i++) {
    const Statement *other = &g_array_index(all, Statement, i);
    const Name *name = syntax_find(syntax, other->name);
    if (other != copying && other->kind == HEAD_NAME && is_one_of(other->name, "y z") &&
        !(name && name->kind == NAME_VARIABLE))
      return mistake_set(syntax->mistake, other->head,
                         _("to make %s a variable of the map, write “%snew =”"), other->name,
                         other->name);
  }
  return TRUE;
}

static gboolean declare_other(Syntax *syntax, const Statement *statement) {
  Name *variable = syntax_find(syntax, statement->name);
  const gboolean is_variable =
      variable && variable->kind == NAME_VARIABLE && statement->kind == HEAD_NAME;
  /* A program goes on with "x = xnew", and may begin with "x = 0.1". */
  g_autofree char *body =
      name_spell(syntax->text + statement->body.from, statement->body.to - statement->body.from);
  if (is_variable && g_strcmp0(variable->statement->word, body) == 0) {
    variable->copying = statement;
    return check_none_assigned(syntax, statement);
  }
  if (variable && variable->statement && has_same_body(syntax, variable->statement, statement))
    return TRUE;
  const gboolean is_start = is_variable && !body[strspn(body, "+-.,0123456789e")];
  g_autofree char *spelling = g_strconcat(statement->name, is_start ? "0" : "", NULL);
  if (!check_new(syntax, statement, spelling))
    return FALSE;
  syntax_add_name(syntax, spelling, statement->kind == HEAD_FUNCTION ? NAME_FUNCTION : NAME_VALUE)
      ->statement = statement;
  return TRUE;
}

static gboolean refuse_lack_of_steps(Syntax *syntax) {
  const GArray *all = syntax->statements->all;
  const Statement *first = (const Statement *)all->data;
  for (guint i = 0; i < all->len; i++)
    if (is_one_of(first[i].name, "x y z w xn yn x1 y1 xx yy"))
      return mistake_set(syntax->mistake, first[i].head,
                         _("for the next value of %c write %c' =, and for its rate d%c/dt ="),
                         *first[i].name, *first[i].name, *first[i].name);
  return mistake_set(syntax->mistake, all->len ? first->head : (Span){0, 0},
                     _("a formula needs an equation such as x' = … or dx/dt = …"));
}

static gboolean declare_all(Syntax *syntax) {
  const GArray *all = syntax->statements->all;
  const Statement *first = (const Statement *)all->data;
  for (guint i = 0; i < all->len; i++)
    if (first[i].kind >= HEAD_NEXT && !declare_variable(syntax, &first[i]))
      return FALSE;
  if (syntax->variables->len == 0)
    return refuse_lack_of_steps(syntax);
  for (guint i = 0; i < all->len; i++)
    if (first[i].kind < HEAD_NEXT && !declare_other(syntax, &first[i]))
      return FALSE;
  if (syntax->is_flow && !syntax_find(syntax, "t"))
    syntax_add_name(syntax, "t", NAME_TIME);
  return TRUE;
}

gboolean syntax_init(Syntax *syntax, const char *text, const Statements *statements,
                     Mistake *mistake) {
  *syntax = (Syntax){.text = text,
                     .statements = statements,
                     .mistake = mistake,
                     .names = g_ptr_array_new_with_free_func(name_free),
                     .spelled = g_hash_table_new(g_str_hash, g_str_equal),
                     .variables = g_ptr_array_new(),
                     .trees = g_ptr_array_new_with_free_func(g_free)};
  if (!declare_all(syntax))
    return FALSE;
  for (guint i = 0; i < syntax->names->len && !mistake->message; i++) {
    Name *name = syntax->names->pdata[i];
    if (name->statement)
      name->tree = parse_body(syntax, name->statement);
  }
  return !mistake->message;
}

void syntax_clear(Syntax *syntax) {
  if (!syntax->names)
    return;
  g_hash_table_unref(syntax->spelled);
  g_ptr_array_unref(syntax->names);
  g_ptr_array_unref(syntax->variables);
  g_ptr_array_unref(syntax->trees);
}
