/* Finds a header and its roles. Each heading of a row gets a fit for each role: by --columns, by
 * the role's own word, or by its everyday words if the cells below it suit the role. The best fits
 * are then taken first, one role to a column. The row with the greatest sum of fits is the header.
 * Everyday words count only down to the first rows that are as wide as the table, since data such
 * as "Student A, Project X" has them too. */
#include "formats/import/columns/header.h"

#include <string.h>

#include "formats/import/columns/census.h"
#include "formats/sheet/numeral.h"

Header header_new(int64_t row)
{
    Header header = {.row = row, .surname = -1};
    memset(header.column, -1, sizeof header.column);
    memset(header.rival, -1, sizeof header.rival);
    return header;
}

void header_assign(Header *header, Role role, int32_t column, Fit fit)
{
    header->column[role] = column;
    header->rival[role] = -1;
    header->fit[role] = fit;
    header->roles = column >= 0 ? header->roles | WITH(role) : header->roles & ~WITH(role);
    header->renamed |= fit == FITS_BY_FLAG ? WITH(role) : 0;
    header->surname = role == ROLE_AGENT ? -1 : header->surname;
}

bool header_uses(const Header *header, int32_t column)
{
    for (Role role = 0; role < ROLES; role++)
        if (header->column[role] == column)
            return true;
    return header->surname == column;
}

int64_t first_full_row(const Sheet *sheet)
{
    int64_t full = 0;
    int32_t widest_below = 0;
    for (int64_t number = sheet->head.count - 1; number >= 0; number--) {
        const SheetRow *row = &sheet->head.at[number];
        full = row->used >= widest_below && row_filled(row) > 1 ? number : full;
        widest_below = MAX(widest_below, row->used);
    }
    return full;
}

static bool is_known_name(ShapeIndex *known, SheetEntry entry)
{
    return known && (name_index_find_name(&known->agents, entry) >= 0 ||
                     name_index_find_name(&known->tasks, entry) >= 0);
}

static bool has_data(ShapeIndex *known, const SheetRow *row)
{
    for (int32_t column = 0; column < MIN(row->used, MOST_SEARCHED_COLUMNS); column++)
        if (is_known_name(known, row_entry(row, column)) ||
            numeral_parse(row_entry(row, column), &(Numeral){0}))
            return true;
    return false;
}

/* Whether the first cell below has a word of these meanings, as "Rotation 1" and "3-5" have a
 * number and "Cardiology" has not. */
static bool first_cell_means(const Sheet *sheet, int64_t row, int32_t column, unsigned meanings)
{
    const SheetEntry below =
        row + 1 < sheet->head.count ? row_entry(&sheet->head.at[row + 1], column) : entry_of("");
    return words_of(below).meanings & meanings;
}

static bool cells_suit(const Sheet *sheet, int64_t row, int32_t column, Role role, Fit fit)
{
    const Census census = census_of_column(sheet, row, column);
    if (role == ROLE_ROUND)
        return fit > FITS_LOOSELY ||
               first_cell_means(sheet, row, column, MEANS_NUMBER | MEANS_SEASON);
    if (role == ROLE_OPEN)
        return is_most(census.answers + census.numbers, census.filled);
    if (role == ROLE_AGENT || role == ROLE_TASK)
        return census.ranks <= census.filled / 2 &&
               (census.filled > 0 || row + 1 == sheet->head.count || role == ROLE_TASK);
    return census.filled == 0 || census.numbers + census.ranks > 0 || role == ROLE_COST ||
           (role == ROLE_MAX && first_cell_means(sheet, row, column, MEANS_NUMBER));
}

typedef struct {
    Fit of[ROLES];
    bool is_given_name, is_surname;
} Fits;

/* The user's headings come first, so that `agent=task,task=agent` exchanges the two. Outside a
 * rules file, "weight" is an everyday word for a cost. */
static Fits fits_of_heading(const Sheet *sheet, int64_t row, int32_t column,
                            const Headings *headings, unsigned wanted, unsigned everyday,
                            ShapeIndex *known)
{
    Fits fits = {0};
    const SheetEntry heading = row_entry(&sheet->head.at[row], column);
    const Role flagged = headings_role(headings, heading), own = role_named(heading);
    const Role named = own == ROLE_WEIGHT && !(wanted & WITH(own)) ? ROLES : own;
    if (heading.length == 0 || headings_ignore(headings, heading, column))
        return fits;
    if (flagged < ROLES || named < ROLES) {
        fits.of[flagged < ROLES ? flagged : named] = flagged < ROLES ? FITS_BY_FLAG : FITS_EXACTLY;
        return fits;
    }
    if (everyday == 0 || is_known_name(known, heading))
        return fits;
    const Words words = words_of(heading);
    for (Role role = 0; role < ROLES; role++) {
        const Fit fit = everyday & WITH(role) ? role_fit(role, &words) : FITS_NOT;
        fits.of[role] = fit && cells_suit(sheet, row, column, role, fit) ? fit : FITS_NOT;
    }
    fits.is_given_name = heads_given_name(&words);
    fits.is_surname = heads_surname(&words);
    return fits;
}

static void take_fits(Header *header, const Fits *fits, int32_t columns, unsigned wanted)
{
    for (Fit fit = FITS_BY_FLAG; fit > FITS_NOT; fit--)
        for (Role role = 0; role < ROLES; role++)
            for (int32_t column = 0; wanted & WITH(role) && column < columns; column++) {
                if (fits[column].of[role] != fit || header_uses(header, column))
                    continue;
                if (header->column[role] < 0)
                    header_assign(header, role, column, fit);
                else if (header->fit[role] == fit && header->rival[role] < 0)
                    header->rival[role] = column;
            }
}

/* Beside a first name, a plain "Name" is the surname, and the other way round. */
static void join_names(Header *header, const Fits *fits, int32_t columns)
{
    const int32_t chosen = header->column[ROLE_AGENT], rival = header->rival[ROLE_AGENT];
    int32_t given = -1, surname = -1;
    for (int32_t column = columns; column-- > 0;) {
        const bool may_name = column == chosen || !header_uses(header, column);
        given = may_name && fits[column].is_given_name ? column : given;
        surname = may_name && fits[column].is_surname ? column : surname;
    }
    const Fit fit = header->fit[ROLE_AGENT];
    if (fit >= FITS_EXACTLY || (given < 0 && surname < 0))
        return;
    const int32_t other = chosen == MAX(given, surname) ? rival : chosen;
    const bool other_is_name =
        other >= 0 && fit == FITS_AS_NAME && abs(other - MAX(given, surname)) == 1;
    given = given < 0 && other_is_name ? other : given;
    surname = surname < 0 && other_is_name ? other : surname;
    if (given >= 0 && surname >= 0) {
        header_assign(header, ROLE_AGENT, given, FITS_AS_NAME);
        header->surname = surname;
    }
}

static Header header_by_fits(const Sheet *sheet, int64_t row, const Headings *headings,
                             unsigned wanted, unsigned everyday, ShapeIndex *known)
{
    Header header = header_new(row);
    Fits fits[MOST_SEARCHED_COLUMNS];
    const int32_t columns = MIN(sheet->head.at[row].used, MOST_SEARCHED_COLUMNS);
    for (int32_t column = 0; column < columns; column++)
        fits[column] = fits_of_heading(sheet, row, column, headings, wanted, everyday, known);
    take_fits(&header, fits, columns, wanted);
    join_names(&header, fits, columns);
    return header;
}

Header header_in_row(const Sheet *sheet, int64_t row, const Headings *headings, unsigned wanted,
                     ShapeIndex *known)
{
    return header_by_fits(sheet, row, headings, wanted, wanted, known);
}

/* A title may hold one of the words, but it is alone in its row. */
static int merit_of(const Sheet *sheet, const Header *header)
{
    int merit = 0;
    for (Role role = 0; role < ROLES; role++)
        merit += header->roles & WITH(role) ? FITS_BY_FLAG + (int)header->fit[role] : 0;
    return row_filled(&sheet->head.at[header->row]) > 1 ? merit : MIN(merit, 1);
}

bool row_has_gaps(const Sheet *sheet, int64_t row)
{
    const SheetRow *own = &sheet->head.at[row];
    return row + 1 < sheet->head.count &&
           row_filled(own) + (row_entry(own, 0).length == 0) < row_filled(own + 1);
}

Header header_find(const Sheet *sheet, const Headings *headings, unsigned wanted, ShapeIndex *known)
{
    const int64_t full = first_full_row(sheet);
    Header best = header_new(-1);
    int best_merit = 0;
    for (int64_t row = 0; row < sheet->head.count && (best.roles != wanted || row <= full); row++) {
        const bool may_be_header =
            row <= full || (row == full + 1 && (best.row != full || row_has_gaps(sheet, full)) &&
                            !has_data(known, &sheet->head.at[row]));
        const Header header =
            header_by_fits(sheet, row, headings, wanted, may_be_header ? wanted : 0, known);
        if (merit_of(sheet, &header) > best_merit) {
            best = header;
            best_merit = merit_of(sheet, &header);
        }
    }
    return best;
}

/* Any small numbers would match members that have only numbers, so those prove nothing. */
static int64_t count_matches(const Sheet *sheet, int64_t row, int32_t column, NameIndex *index)
{
    const int64_t known = count_known(sheet, row, column, index);
    const Census census = known > 0 ? census_of_column(sheet, row, column) : (Census){0};
    const bool by_number = census.numbers > 0 && index->by_number;
    return is_most(known, census.filled) && !by_number ? known : 0;
}

void header_match_cells(const Sheet *sheet, const Headings *headings, Role role, NameIndex *index,
                        Header *header)
{
    const int64_t row = header->row >= 0 ? header->row : first_full_row(sheet);
    const SheetRow *top = &sheet->head.at[row];
    if (header->fit[role] >= FITS_EXACTLY || (role == ROLE_AGENT && header->surname >= 0))
        return;
    int64_t most = count_known(sheet, row, header->column[role], index);
    if (most > count_known(sheet, row, header->rival[role], index))
        header->rival[role] = -1;
    for (int32_t column = 0; column < MIN(top->used, MOST_SEARCHED_COLUMNS); column++) {
        const SheetEntry heading = row_entry(top, column);
        if (header_uses(header, column) || headings_ignore(headings, heading, column) ||
            name_index_find_name(index, heading) >= 0)
            continue;
        const int64_t matches = count_matches(sheet, row, column, index);
        if (matches > most) {
            header->row = row;
            header_assign(header, role, column, FITS_LOOSELY);
            most = matches;
        }
    }
}
