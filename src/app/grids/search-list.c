#include "search-list.h"

#include "background.h"
#include "widget-setters.h"

struct _OblSearchList {
    GtkBox parent_instance;

    GtkEditable *entry;
    GtkListBox *list;
    GtkScrolledWindow *scroller;
    GtkLabel *note;
    GtkWidget *spinner;

    OblSearchFunc search;
    GBytes *question;
    OblChoices *choices; /* those shown */
    bool is_busy;        /* one search runs at a time, and the next begins when it ends */
    bool takes_first;    /* Enter came before the answer */
};

G_DEFINE_FINAL_TYPE(OblSearchList, obl_search_list, GTK_TYPE_BOX)

static guint chosen_signal;

typedef struct {
    OblSearchFunc search;
    GBytes *question;
    char *words;
    GWeakRef list; /* so that no thread is the last to hold a widget */
} Job;

static const OblChoice *choice_in(OblSearchList *self, GtkListBoxRow *row) {
    return &g_array_index(self->choices->rows, OblChoice, gtk_list_box_row_get_index(row));
}

static GtkWidget *add_line(GtkWidget *box, const char *text, const char *style, bool wraps) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", wraps,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, "ellipsize",
                                    wraps ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END, NULL);
    if (style) {
        gtk_widget_add_css_class(label, "caption");
        gtk_widget_add_css_class(label, style);
    }
    gtk_box_append(GTK_BOX(box), label);
    return label;
}

static void add_row(OblSearchList *self, const OblChoice *choice) {
    GtkWidget *lines = gtk_box_new(GTK_ORIENTATION_VERTICAL, 1);
    add_line(lines, choice->title, NULL, true);
    if (choice->remark)
        add_line(lines, choice->remark, "numeric", true);
    if (choice->refusal)
        add_line(lines, choice->refusal, "error", true);
    gtk_widget_set_tooltip_text(add_line(lines, choice->facts, "dim-label", false), choice->facts);
    GtkListBoxRow *row = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", lines, NULL);
    g_autofree char *description =
        g_strjoin(". ", choice->facts, choice->refusal ? choice->refusal : choice->remark, NULL);
    obl_set_accessible_name(row, choice->title);
    obl_set_accessible_description(row, description);
    gtk_list_box_append(self->list, GTK_WIDGET(row));
}

static void update_header(GtkListBoxRow *row, GtkListBoxRow *before, gpointer self) {
    const char *group = choice_in(self, row)->group;
    if (!group || gtk_list_box_row_get_header(row) ||
        (before && g_strcmp0(choice_in(self, before)->group, group) == 0))
        return;
    GtkWidget *heading = g_object_new(GTK_TYPE_LABEL, "label", group, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(heading, "heading");
    gtk_list_box_row_set_header(row, heading);
}

static void show_choices(OblSearchList *self, OblChoices *choices) {
    gtk_list_box_set_header_func(self->list, NULL, NULL, NULL);
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(self->list, 0));)
        gtk_list_box_remove(self->list, GTK_WIDGET(row));
    g_clear_pointer(&self->choices, obl_choices_free);
    self->choices = choices;
    for (guint i = 0; i < choices->rows->len; i++)
        add_row(self, &g_array_index(choices->rows, OblChoice, i));
    gtk_list_box_set_header_func(self->list, update_header, self, NULL);
    gtk_list_box_select_row(self->list, gtk_list_box_get_row_at_index(self->list, 0));
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    gtk_widget_set_visible(self->spinner, FALSE);
    gtk_widget_set_visible(GTK_WIDGET(self->scroller), choices->rows->len > 0);
    gtk_widget_set_vexpand(GTK_WIDGET(self->note), choices->rows->len == 0);
    obl_set_css_class(self->note, "caption", choices->rows->len > 0);
    obl_show_text(self->note, choices->note);
}

static void on_row_activated(OblSearchList *self, GtkListBoxRow *row) {
    if (row && !choice_in(self, row)->refusal)
        g_signal_emit(self, chosen_signal, 0, choice_in(self, row));
    else
        gtk_widget_error_bell(GTK_WIDGET(self));
}

static void on_activate(OblSearchList *self) {
    /* Without words, nobody can know what will come first. */
    self->takes_first = self->is_busy && *gtk_editable_get_text(self->entry);
    if (!self->is_busy)
        on_row_activated(self, gtk_list_box_get_selected_row(self->list));
}

static void free_job(gpointer data) {
    Job *job = data;
    g_bytes_unref(job->question);
    g_free(job->words);
    g_weak_ref_clear(&job->list);
    g_free(job);
}

static void run_job(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
    Job *job = data;
    g_task_return_pointer(task, job->search(job->words, g_bytes_get_data(job->question, NULL)),
                          (GDestroyNotify)obl_choices_free);
}

static void begin_search(OblSearchList *self);

static void on_answer(GObject *source, GAsyncResult *result, gpointer data) {
    Job *job = data;
    g_autoptr(OblChoices) choices = g_task_propagate_pointer(G_TASK(result), NULL);
    g_autoptr(OblSearchList) self = g_weak_ref_get(&job->list);
    if (!self || !gtk_widget_get_root(GTK_WIDGET(self)))
        return;
    self->is_busy = false;
    if (!g_str_equal(job->words, gtk_editable_get_text(self->entry))) {
        begin_search(self);
        return;
    }
    show_choices(self, g_steal_pointer(&choices));
    if (self->takes_first)
        on_activate(self);
}

static void begin_search(OblSearchList *self) {
    if (self->is_busy)
        return;
    self->is_busy = true;
    Job *job = g_new(Job, 1);
    *job = (Job){self->search, g_bytes_ref(self->question),
                 g_strdup(gtk_editable_get_text(self->entry))};
    g_weak_ref_init(&job->list, self);
    g_autoptr(GTask) task = g_task_new(NULL, NULL, on_answer, job);
    g_task_set_task_data(task, job, free_job);
    obl_run_in_background(task, run_job);
}

static void on_words_changed(OblSearchList *self) {
    self->takes_first = false;
    begin_search(self);
}

static void scroll_to(OblSearchList *self, GtkListBoxRow *row) {
    graphene_rect_t bounds;
    if (!gtk_widget_compute_bounds(GTK_WIDGET(row), GTK_WIDGET(self->list), &bounds))
        return;
    gtk_adjustment_clamp_page(gtk_scrolled_window_get_vadjustment(self->scroller),
                              gtk_list_box_row_get_index(row) > 0 ? (double)bounds.origin.y : 0,
                              (double)(bounds.origin.y + bounds.size.height));
}

/* The arrows move through the list while the user goes on typing. */
static gboolean on_key_pressed(OblSearchList *self, guint key) {
    int step = (key == GDK_KEY_Down || key == GDK_KEY_KP_Down) -
               (key == GDK_KEY_Up || key == GDK_KEY_KP_Up);
    GtkListBoxRow *row = gtk_list_box_get_selected_row(self->list);
    if (step == 0 || !row)
        return FALSE;
    row = gtk_list_box_get_row_at_index(self->list, MAX(gtk_list_box_row_get_index(row) + step, 0));
    if (row) {
        gtk_list_box_select_row(self->list, row);
        scroll_to(self, row);
        obl_set_accessible_description(self->entry, choice_in(self, row)->title);
    }
    return TRUE;
}

static void on_stop(OblSearchList *self) {
    gtk_widget_activate_action(GTK_WIDGET(self), "window.close", NULL);
}

static void obl_search_list_finalize(GObject *object) {
    OblSearchList *self = OBL_SEARCH_LIST(object);
    g_clear_pointer(&self->choices, obl_choices_free);
    g_clear_pointer(&self->question, g_bytes_unref);
    G_OBJECT_CLASS(obl_search_list_parent_class)->finalize(object);
}

static void obl_search_list_class_init(OblSearchListClass *class) {
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = obl_search_list_finalize;
    chosen_signal = g_signal_new("chosen", OBL_TYPE_SEARCH_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    gtk_widget_class_set_template_from_resource(widget_class, OBL_RESOURCE("grids/search-list.ui"));
    gtk_widget_class_bind_template_child(widget_class, OblSearchList, entry);
    gtk_widget_class_bind_template_child(widget_class, OblSearchList, list);
    gtk_widget_class_bind_template_child(widget_class, OblSearchList, scroller);
    gtk_widget_class_bind_template_child(widget_class, OblSearchList, note);
    gtk_widget_class_bind_template_child(widget_class, OblSearchList, spinner);
    gtk_widget_class_bind_template_callback(widget_class, on_words_changed);
    gtk_widget_class_bind_template_callback(widget_class, on_activate);
    gtk_widget_class_bind_template_callback(widget_class, on_stop);
    gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
    gtk_widget_class_bind_template_callback(widget_class, on_row_activated);
}

static void obl_search_list_init(OblSearchList *self) {
    gtk_widget_init_template(GTK_WIDGET(self));
}

void obl_search_list_start(OblSearchList *self, const char *prompt, OblSearchFunc search,
                           gconstpointer question, gsize size) {
    self->search = search;
    self->question = g_bytes_new(question, size);
    g_object_set(self->entry, "placeholder-text", prompt, NULL);
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
    begin_search(self);
}

void obl_search_list_set_words(OblSearchList *self, const char *words) {
    gtk_editable_set_text(self->entry, words);
}

const char *obl_search_list_get_words(OblSearchList *self) {
    return gtk_editable_get_text(self->entry);
}

bool obl_search_list_is_busy(OblSearchList *self) {
    return self->is_busy;
}
