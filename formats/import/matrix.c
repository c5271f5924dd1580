/* The matrix layout: a row for each agent, a column for each task, and a file for each round. */
#include "formats/import/frame.h"
#include "formats/import/stripe.h"

/* How one file's rows, or its columns, meet a roster. */
typedef struct {
    Roster *roster;
    int32_t known;  /* the members from earlier files */
    Ids listed_at;  /* by member: its line, or zero */
    int32_t listed; /* of the known ones */
    Field newcomer; /* the first name that earlier files lack */
    int64_t newcomer_line;
} Roll;

typedef struct {
    Draft *draft;
    Table *table;
    CostParser parser;
    Frame frame;
    Roll agents, tasks;
    int64_t first_task; /* of this file's columns, in the draft's tasks */
    Indices columns;    /* those that the header names */
    int32_t rows;
    bool noticed_empty_row;
    struct {
        int32_t fields;
        int64_t line;
    } widest, narrowest; /* by filled fields, and by all */
} Matrix;

static bool call_roll(Roll *roll, Field name, int64_t line, int32_t *member)
{
    const char *noun = roll->roster->noun;
    if (is_summary(name))
        return FAIL("\"%s\" looks like a summary, not like a name: remove it, or rename the %s",
                    excerpt_of(name).text, noun);
    if (!roster_intern(roll->roster, name, member))
        return false;
    while (roll->listed_at.count <= *member)
        APPEND(roll->listed_at, 0);
    if (roll->listed_at.at[*member] == line)
        return FAIL("%s \"%s\" is named twice", noun, excerpt_of(name).text);
    if (roll->listed_at.at[*member] > 0)
        return FAIL("%s \"%s\" already has a row, in line %" PRId64 "; for a list with a row for "
                    "each cell, name its columns with --columns",
                    noun, excerpt_of(name).text, roll->listed_at.at[*member]);
    roll->listed_at.at[*member] = line;
    roll->listed += *member < roll->known;
    if (*member == roll->known) {
        roll->newcomer = name;
        roll->newcomer_line = line;
    }
    return true;
}

static bool is_absent(const Roll *roll, int32_t member)
{
    return member >= roll->listed_at.count || roll->listed_at.at[member] == 0;
}

/* The newcomer is most likely meant for a member whom the file lacks, if there is one. */
static bool refuse_newcomer(const Matrix *matrix, const Roll *roll)
{
    const Names *names = &roll->roster->names;
    Roster candidates = {.noun = roll->roster->noun};
    for (int32_t member = 0, candidate; member < roll->known; member++)
        if (is_absent(roll, member) || roll->listed == roll->known)
            roster_intern(&candidates, field_of(names_at(names, member)), &candidate);
    roster_refuse(&candidates, roll->newcomer);
    roster_free(&candidates);
    return FAIL_IN_LINE(matrix->table, roll->newcomer_line);
}

/* A later file may leave members out or bring new ones. Both at once is a misspelt name. */
static bool close_roll(const Matrix *matrix, const Roll *roll, bool may_add)
{
    const Roster *roster = roll->roster;
    const bool adds = roll->known > 0 && roster->count > roll->known;
    int32_t absent = 0;
    while (absent < roll->known && !is_absent(roll, absent))
        absent++;
    if (adds && (absent < roll->known || !may_add))
        return refuse_newcomer(matrix, roll);
    if (adds)
        draft_notice(matrix->draft, "%s: %s \"%s\" is not in the earlier files",
                     matrix->table->name, roster->noun, excerpt_of(roll->newcomer).text);
    if (absent < roll->known)
        draft_notice(matrix->draft, "%s: it leaves out %d of the %ss, such as \"%s\"",
                     matrix->table->name, roll->known - roll->listed, roster->noun,
                     excerpt_of(field_of(names_at(&roster->names, absent))).text);
    return true;
}

/* Beside the costs, people keep notes, addresses and staff numbers. Yet ID is also a ward and Email
 * also a duty, so such a column is a task if it may hold costs. */
static bool is_aside(Matrix *matrix, Field heading, int32_t column)
{
    if (!field_is_among(heading, "note|notes|comment|comments|remark|remarks|email|e-mail|"
                                 "email address|id|student id|staff id"))
        return false;
    Stripe down = stripe_down(&matrix->parser, matrix->frame.first_row, column);
    bool aside = down.holding[HOLDS_TEXT] > down.holding[HOLDS_NUMBER] + down.holding[HOLDS_WORD];
    draft_notice(matrix->draft, "%s: the column \"%s\" was %s", matrix->table->name,
                 excerpt_of(heading).text,
                 aside ? "passed over" : "read as a task; if it is none, delete it");
    return aside;
}

static bool read_header(Matrix *matrix)
{
    const Frame *frame = &matrix->frame;
    const Row *header = &matrix->table->head.at[frame->header];
    matrix->widest.fields = header->used + frame->header_shift;
    matrix->widest.line = header->line;
    for (int32_t column = frame->first_column, task; column < matrix->widest.fields; column++) {
        Field name = row_field(header, column - frame->header_shift);
        if (name.length == 0 || column == frame->name_column || is_aside(matrix, name, column))
            continue;
        if (field_is_among(name, "agent|round"))
            return FAIL("a matrix has no column \"%s\": give a file for each round, or the columns "
                        "round,agent,task,cost",
                        excerpt_of(name).text);
        if (!call_roll(&matrix->tasks, name, header->line, &task))
            return false;
        APPEND(matrix->columns, column);
        APPEND(matrix->draft->tasks, task);
    }
    if (frame->first_row == frame->header + 1 &&
        field_is_among(row_field(header, frame->name_column), "task|tasks"))
        draft_notice(matrix->draft,
                     "%s: the corner says \"task\", but the rows were read as agents",
                     matrix->table->name);
    return true;
}

/* Every row must reach the last column that any row fills, and none may go beyond a header. */
static bool check_width(Matrix *matrix, const Row *row)
{
    const int32_t fields = (int32_t)row->fields.count;
    if (matrix->rows == 0 || fields < matrix->narrowest.fields) {
        matrix->narrowest.fields = fields;
        matrix->narrowest.line = row->line;
    }
    bool too_narrow = fields < matrix->widest.fields;
    bool past_header = matrix->frame.header >= 0 && row->used > matrix->widest.fields;
    if (too_narrow || past_header)
        return refuse_ragged(too_narrow ? fields : row->used, matrix->widest.line,
                             matrix->widest.fields);
    if (row->used > matrix->narrowest.fields)
        return refuse_ragged(row->used, matrix->narrowest.line, matrix->narrowest.fields);
    if (row->used > matrix->widest.fields) {
        matrix->widest.fields = row->used;
        matrix->widest.line = row->line;
    }
    return true;
}

/* Closes the gaps between the tasks' columns. One without a heading must be empty. */
static bool gather_named_columns(const Matrix *matrix, Row *row)
{
    const int32_t first = matrix->frame.first_column;
    const Row *header = &matrix->table->head.at[matrix->frame.header];
    if (matrix->columns.count == matrix->widest.fields - first)
        return true;
    for (int32_t column = first, kept = 0; column < matrix->widest.fields; column++) {
        if (kept < matrix->columns.count && column == matrix->columns.at[kept])
            row->fields.at[first + kept++] = row->fields.at[column];
        else if (row->fields.at[column].length > 0 &&
                 row_field(header, column - matrix->frame.header_shift).length == 0)
            return FAIL("column %d holds \"%s\", but the header gives it no name", column + 1,
                        excerpt_of(row->fields.at[column]).text);
    }
    return true;
}

/* In the first row, what is no number may rather show that the table was misjudged. */
static bool advise(Matrix *matrix, const Row *row)
{
    Content first =
        cost_parser_content(&matrix->parser, row_field(row, matrix->frame.first_column));
    if (matrix->rows == 0 && matrix->frame.header < 0)
        return FAIL("%s; if this row is a header, say --header yes%s", error_reason(),
                    row->used == 3 || row->used == 4
                        ? ", and if it lists one cell, --format long --header no"
                        : "");
    if (matrix->rows == 0 && first == HOLDS_TEXT)
        return FAIL("%s; --columns finds agents, tasks and costs under other headings",
                    error_reason());
    return false;
}

/* A note under the table looks like an agent without costs, and without names such an agent looks
 * like a blank row. */
static void notice_empty_rows(Matrix *matrix, const Row *row)
{
    const Table *table = matrix->table;
    const int32_t name_column = matrix->frame.name_column;
    if (matrix->noticed_empty_row)
        return;
    if (name_column >= 0 && row->used <= matrix->frame.first_column)
        draft_notice(matrix->draft, "%s:%" PRId64 ": agent \"%s\" has only empty cells",
                     table->name, row->line, excerpt_of(row_field(row, name_column)).text);
    else if (name_column < 0 && table->empty_row_line > 0)
        draft_notice(matrix->draft,
                     "%s:%" PRId64
                     ": a row of empty cells was passed over; if it is an agent's, fill it in",
                     table->name, table->empty_row_line);
    else
        return;
    matrix->noticed_empty_row = true;
}

static bool call_agent(Matrix *matrix, const Row *row, int32_t *agent)
{
    Field name = row_field(row, matrix->frame.name_column);
    if (field_is_among(name, "capacity|capacities|places"))
        return FAIL("\"%s\" is no agent: put the tasks' places in a file for --capacity",
                    excerpt_of(name).text);
    if (field_is_among(name, "all") && roster_find(matrix->tasks.roster, name) >= 0)
        return FAIL("the row and the column \"All\" look like summaries: remove them");
    return call_roll(&matrix->agents, name, row->line, agent);
}

static bool read_row(Matrix *matrix, Row *row)
{
    Draft *draft = matrix->draft;
    const Frame *frame = &matrix->frame;
    const bool headed = frame->header >= 0;
    CellRun run = {draft->file,        matrix->rows,       0,        draft->file,
                   matrix->first_task, draft->costs.count, row->line};
    for (int32_t column = 0; column < (frame->name_column >= 0 ? 0 : frame->first_column); column++)
        if (row_field(row, column).length > 0)
            return FAIL("column %d is filled here, but has no header", column + 1);
    if (!check_width(matrix, row) ||
        (frame->name_column >= 0 && !call_agent(matrix, row, &run.agent)) ||
        (headed && !gather_named_columns(matrix, row)))
        return false;
    if (matrix->rows == MAX_AGENTS)
        return FAIL("there are more than %d agents", MAX_AGENTS);
    run.count = headed ? (int32_t)matrix->columns.count : MAX(0, row->used - frame->first_column);
    if (run.count > 0 &&
        !cost_parser_append(&matrix->parser, row->fields.at + frame->first_column, run.count))
        return advise(matrix, row);
    notice_empty_rows(matrix, row);
    APPEND(draft->runs, run);
    matrix->rows++;
    return true;
}

static bool match_naming(const Matrix *matrix, const Roster *roster, bool named, const char *what)
{
    return matrix->draft->file == 0 || named == (roster->names.count > 0) ||
           FAIL("%s: it has %s %s, unlike %s", matrix->table->name, named ? "a" : "no", what,
                matrix->draft->sheets->at[0].name);
}

/* Without names, the files are matched by position. */
static bool close_rows(const Matrix *matrix)
{
    Draft *draft = matrix->draft;
    Roster *agents = &draft->cast.agents;
    if (draft->file > 0 && matrix->rows != agents->count)
        return FAIL("%s: it has %d rows of costs, but %s has %d", matrix->table->name, matrix->rows,
                    draft->sheets->at[0].name, agents->count);
    *agents = roster_of("agent", &(Names){0}, matrix->rows);
    return true;
}

/* Columns on the right that are empty in every file are no tasks. */
static bool close_columns(const Matrix *matrix)
{
    Draft *draft = matrix->draft;
    Roster *tasks = &draft->cast.tasks;
    const int32_t filled = matrix->widest.fields - matrix->frame.first_column;
    const int32_t room = matrix->narrowest.fields - matrix->frame.first_column;
    if (draft->file > 0 && (room < tasks->count || filled > draft->room_for_tasks))
        return FAIL("%s: it has %d columns of costs, but the earlier files have %d",
                    matrix->table->name, filled, tasks->count);
    draft->room_for_tasks = draft->file > 0 ? MIN(room, draft->room_for_tasks) : room;
    *tasks = roster_of("task", &(Names){0}, MAX(filled, tasks->count));
    for (int32_t task = 0; task < filled; task++)
        APPEND(draft->tasks, task);
    return true;
}

static bool close_matrix(Matrix *matrix)
{
    Draft *draft = matrix->draft;
    const Frame *frame = &matrix->frame;
    bool may_add_agents = draft->settings->allow_idle || draft->settings->missing != INFINITY;
    return (frame->name_column >= 0 ? close_roll(matrix, &matrix->agents, may_add_agents)
                                    : close_rows(matrix)) &&
           (frame->header >= 0 ? close_roll(matrix, &matrix->tasks, true) : close_columns(matrix));
}

static bool read_matrix(Matrix *matrix)
{
    static const char *const layouts[2][2] = {
        {"matrix layout without names", "matrix layout with a name column and no header row"},
        {"matrix layout with a header row and no name column",
         "matrix layout with a header row and a name column"}};
    Table *table = matrix->table;
    const Frame *frame = &matrix->frame;
    if (!frame_find(&matrix->parser, table, &matrix->frame))
        return false;
    const bool headed = frame->header >= 0, named = frame->name_column >= 0;
    if (!match_naming(matrix, matrix->tasks.roster, headed, "header row") ||
        !match_naming(matrix, matrix->agents.roster, named, "name column"))
        return false;
    if (headed && !read_header(matrix))
        return FAIL_IN_LINE(table, table->head.at[frame->header].line);
    for (table_seek(table, frame->first_row); table_next(table);)
        if (!read_row(matrix, &table->row))
            return FAIL_IN_ROW(table);
    return !table->failed && cost_parser_finish(&matrix->parser, layouts[headed][named]) &&
           close_matrix(matrix);
}

bool matrix_read(Draft *draft, Table *table)
{
    Cast *cast = &draft->cast;
    Matrix matrix = {draft,
                     table,
                     cost_parser_new(draft, table),
                     .agents = {&cast->agents, cast->agents.count},
                     .tasks = {&cast->tasks, cast->tasks.count},
                     .first_task = draft->tasks.count};
    bool read = read_matrix(&matrix);
    cost_parser_free(&matrix.parser);
    free(matrix.agents.listed_at.at);
    free(matrix.tasks.listed_at.at);
    free(matrix.columns.at);
    return read;
}
