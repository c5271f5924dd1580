#include "formats/binary/restriction_file.h"

#include "base/error.h"
#include "formats/binary/instance_file.h"
#include "formats/binary/shared_fields.h"
#include "inclusion/join.h"

#define COMMON_TAGS "FROM PLAN NUMS PREC RIDS CIDS YVAL XVAL RBAS CBAS XTRA " SHAPE_TAGS

/* The places in fields PLAN and NUMS. */
enum { FAMILY, MAXIMIZE, STRATEGY, CYCLE, ELASTIC, STATUS, ROWS, COLUMNS, BASIS, PART, PARTS };
enum { OBJECTIONS = PARTS + 1, PLAN_VALUES };
enum { ACCURACY, TYPICAL_COST, COST_SPREAD, WEIGHT, OBJECTIVE, BOUND, NUMS_VALUES };

/* A field of reals that is left out when all are zero. */
static void write_unless_zero(Writer *writer, const char *tag, const double *value, int64_t count)
{
    int64_t zeros = 0;
    while (zeros < count && value[zeros] == 0)
        zeros++;
    field_write(writer, tag, ITEM_REAL, value, zeros < count ? count : 0);
}

static bool read_if_present(const Container *container, const char *tag, double *value,
                            int64_t count)
{
    return !field_is_present(container, tag) || field_read(container, tag, ITEM_REAL, value, count);
}

static void write_head(Writer *writer, const Restriction *r)
{
    const int64_t plan[PLAN_VALUES] = {
        [FAMILY] = r->type,
        [MAXIMIZE] = r->maximize,
        [STRATEGY] = r->parameters.strategy,
        [CYCLE] = r->parameters.cycle,
        [ELASTIC] = r->parameters.elastic,
        [STATUS] = r->status,
        [ROWS] = r->rows.count,
        [COLUMNS] = r->columns.count,
        [BASIS] = r->point.has_basis,
        [PART] = r->part,
        [PARTS] = r->parts,
        [OBJECTIONS] = r->violations,
    };
    const double numbers[NUMS_VALUES] = {
        [ACCURACY] = r->parameters.accuracy,
        [TYPICAL_COST] = r->parameters.typical_cost,
        [COST_SPREAD] = r->parameters.cost_spread,
        [WEIGHT] = r->parameters.weight,
        [OBJECTIVE] = isnan(r->objective) ? NAN : r->objective,
        [BOUND] = r->bound,
    };
    field_write(writer, "FROM", ITEM_INT64, &r->fingerprint, 1);
    field_write(writer, "PLAN", ITEM_INT64, plan, PLAN_VALUES);
    field_write(writer, "NUMS", ITEM_REAL, numbers, NUMS_VALUES);
    write_unless_zero(writer, "PREC",
                      (const double[]){r->parameters.precision, r->parameters.widening}, 2);
    if (r->type == PROBLEM_RAP)
        shape_write(writer, &r->shape);
    field_write(writer, "XTRA", ITEM_INT64,
                (const int64_t[]){r->shape.extra_rows, r->shape.extra_columns},
                r->shape.extra_rows + r->shape.extra_columns > 0 ? 2 : 0);
}

static bool has_ray(const Restriction *restriction)
{
    return restriction->kind == KIND_DUAL && restriction->status == STATUS_UNBOUNDED;
}

void restriction_write(FILE *stream, const Restriction *restriction)
{
    const Point *point = &restriction->point;
    int64_t rows = restriction->rows.count, columns = restriction->columns.count;
    Writer writer = writer_begin(stream, restriction->kind);
    write_head(&writer, restriction);
    field_write(&writer, "RIDS", ITEM_INT64, restriction->rows.at, rows);
    field_write(&writer, "CIDS", ITEM_INT64, restriction->columns.at, columns);
    field_write(&writer, "YVAL", ITEM_REAL, point->y, rows);
    field_write(&writer, "XVAL", ITEM_REAL, point->x, columns);
    field_write(&writer, "RBAS", ITEM_BYTE, point->row_basis, point->has_basis ? rows : 0);
    field_write(&writer, "CBAS", ITEM_BYTE, point->column_basis, point->has_basis ? columns : 0);
    field_write(&writer, "XRAY", ITEM_REAL, point->ray, has_ray(restriction) ? columns : 0);
    field_write_names(&writer, "XRNM", &restriction->extra_row_names);
    field_write_names(&writer, "XCNM", &restriction->extra_column_names);
    if (restriction->kind == KIND_RESTRICTED_LP)
        lp_write(&writer, &restriction->lp);
    if (restriction->kind == KIND_DUAL) {
        write_unless_zero(&writer, "YTAI", point->y_tail, rows);
        write_unless_zero(&writer, "XTAI", point->x_tail, columns);
        lp_names_write(&writer, &restriction->lp);
    }
    writer_end(&writer);
}

static bool read_shape(const Container *container, Shape *shape)
{
    int64_t extra[2] = {0};
    if (!shape_read(container, shape) || (field_is_present(container, "XTRA") &&
                                          !field_read(container, "XTRA", ITEM_INT64, extra, 2)))
        return false;
    shape->extra_rows = extra[0];
    shape->extra_columns = extra[1];
    return true;
}

static bool read_head(const Container *container, Restriction *r)
{
    int64_t plan[PLAN_VALUES];
    double numbers[NUMS_VALUES], precision[2] = {0};
    if (!field_read(container, "FROM", ITEM_INT64, &r->fingerprint, 1) ||
        !field_read(container, "PLAN", ITEM_INT64, plan, PLAN_VALUES) ||
        !field_read(container, "NUMS", ITEM_REAL, numbers, NUMS_VALUES) ||
        !read_if_present(container, "PREC", precision, 2))
        return false;
    if (((plan[FAMILY] | plan[MAXIMIZE] | plan[ELASTIC] | plan[BASIS]) & ~(int64_t)1) != 0 ||
        plan[ROWS] > MAX_LP_SIZE || plan[COLUMNS] > MAX_LP_SIZE)
        return FAIL("field PLAN holds an impossible value");
    r->type = (ProblemType)plan[FAMILY];
    r->maximize = plan[MAXIMIZE];
    r->parameters = (Parameters){
        .strategy = (Strategy)narrowed(plan[STRATEGY]),
        .cycle = plan[CYCLE],
        .accuracy = numbers[ACCURACY],
        .elastic = plan[ELASTIC],
        .typical_cost = numbers[TYPICAL_COST],
        .cost_spread = numbers[COST_SPREAD],
        .weight = numbers[WEIGHT],
        .precision = number_is_integer(precision[0]) ? narrowed((int64_t)precision[0]) : -1,
        .widening = precision[1]};
    r->status = (Status)narrowed(plan[STATUS]);
    r->objective = numbers[OBJECTIVE];
    r->bound = numbers[BOUND];
    r->part = narrowed(plan[PART]);
    r->parts = narrowed(plan[PARTS]);
    r->violations = plan[OBJECTIONS];
    if (!field_read_ids(container, "RIDS", plan[ROWS], &r->rows) ||
        !field_read_ids(container, "CIDS", plan[COLUMNS], &r->columns))
        return false;
    r->point = point_new((int32_t)r->rows.count, (int32_t)r->columns.count);
    r->point.has_basis = plan[BASIS];
    return r->type == PROBLEM_LP || read_shape(container, &r->shape);
}

static bool read_point(const Container *container, Restriction *restriction)
{
    Point *point = &restriction->point;
    int64_t rows = restriction->rows.count, columns = restriction->columns.count;
    bool basis = point->has_basis;
    return field_read(container, "YVAL", ITEM_REAL, point->y, rows) &&
           field_read(container, "XVAL", ITEM_REAL, point->x, columns) &&
           field_read(container, "RBAS", ITEM_BYTE, point->row_basis, basis ? rows : 0) &&
           field_read(container, "CBAS", ITEM_BYTE, point->column_basis, basis ? columns : 0) &&
           read_if_present(container, "YTAI", point->y_tail, rows) &&
           read_if_present(container, "XTAI", point->x_tail, columns) &&
           field_read(container, "XRAY", ITEM_REAL, point->ray, has_ray(restriction) ? columns : 0);
}

static bool read_lp_part(const Container *container, Restriction *restriction)
{
    int64_t rows = restriction->rows.count, columns = restriction->columns.count;
    Lp *lp = &restriction->lp;
    if (!field_read_names(container, "XRNM", &restriction->extra_row_names) ||
        !field_read_names(container, "XCNM", &restriction->extra_column_names))
        return false;
    if (restriction->kind != KIND_RESTRICTED_LP)
        return lp_names_read(container, rows, columns, lp);
    return lp_read(container, lp) && ((lp->rows == rows && lp->columns == columns) ||
                                      FAIL("its LP and its ids differ in size"));
}

/* Reads the container at *offset, and moves that past it. */
static bool read_one(const Source *source, int64_t *offset, Kind kind, Restriction *restriction)
{
    static const char *const known_tags[KIND_COUNT] = {
        [KIND_COLUMN_SET] = COMMON_TAGS,
        [KIND_RESTRICTED_LP] = COMMON_TAGS "XRNM XCNM " LP_TAGS LP_NAME_TAGS,
        [KIND_DUAL] = COMMON_TAGS "XRAY XTAI YTAI XRNM XCNM " LP_NAME_TAGS,
    };
    *restriction = (Restriction){.kind = kind};
    Container container;
    bool read = container_open(source, *offset, &container) &&
                (container.kind == kind || FAIL("it is %s, but %s is needed",
                                                kind_phrase(container.kind), kind_phrase(kind))) &&
                container_has_only(&container, known_tags[kind]) &&
                read_head(&container, restriction) && read_point(&container, restriction) &&
                read_lp_part(&container, restriction) && restriction_validate(restriction);
    *offset = container.end;
    container_free(&container);
    return read;
}

static bool read_and_join(const Source *source, int64_t offset, Restriction *first)
{
    LIST(Restriction) sets = {0};
    APPEND(sets, *first);
    *first = (Restriction){0};
    bool read = true;
    while (read && offset < source->size) {
        Restriction set;
        read = read_one(source, &offset, KIND_COLUMN_SET, &set);
        APPEND(sets, set);
    }
    read = read && column_sets_join(sets.at, (int32_t)sets.count, first);
    for (int64_t at = 0; at < sets.count; at++)
        restriction_free(&sets.at[at]);
    free(sets.at);
    return read;
}

bool restriction_read(const Source *source, Kind kind, Restriction *restriction)
{
    int64_t offset = 0;
    bool read = read_one(source, &offset, kind, restriction);
    if (read && offset < source->size)
        read = kind == KIND_COLUMN_SET ? read_and_join(source, offset, restriction)
                                       : FAIL("more data follows its end marker");
    return read || FAIL_IN("%s", source->name);
}

/* A dual stands in for the wanted kind if `may_be_dual`. */
static bool load(const char *path, Kind kind, bool may_be_dual, const Instance *instance,
                 Restriction *restriction)
{
    *restriction = (Restriction){0};
    Source source;
    if (!source_open(path, WANT_CONTAINER, &source))
        return false;
    Kind found = kind;
    bool read =
        (!may_be_dual || source_kind(&source, &found)) &&
        restriction_read(&source, found == KIND_DUAL ? found : kind, restriction) &&
        (!instance || restriction_fits(restriction, instance) || FAIL_IN("%s", source.name));
    source_close(&source);
    return read;
}

bool restriction_load(const char *path, Kind kind, const Instance *instance,
                      Restriction *restriction)
{
    return load(path, kind, false, instance, restriction);
}

bool set_or_dual_load(const char *path, const Instance *instance, Restriction *restriction)
{
    return load(path, KIND_COLUMN_SET, true, instance, restriction);
}
