#include <stdio.h>

#include "inclusion/general.h"
#include "lp/proof.h"

static void describe(const Lp *lp, Flaw flaw, Verdict *verdict)
{
    bool is_row = flaw.kind == FLAW_ROW || flaw.kind == FLAW_RAY_ROW;
    NumberText buffer;
    const char *name =
        flaw.place < 0 ? ""
                       : label_of(is_row ? &lp->row_names : &lp->column_names, flaw.place, &buffer);
    char *text = verdict->flaw;
    if (flaw.kind == FLAW_ROW)
        snprintf(text, ERROR_LENGTH, "row %s is off by %.3g", name, flaw.size);
    else if (flaw.kind == FLAW_BOUND)
        snprintf(text, ERROR_LENGTH, "column %s is off its bound by %.3g", name, flaw.size);
    else if (flaw.kind == FLAW_REDUCED_COST)
        snprintf(text, ERROR_LENGTH, "column %s prices out by %.3g", name, flaw.size);
    else if (flaw.kind == FLAW_GAP)
        snprintf(text, ERROR_LENGTH, "the duals' bound is %.3g from the objective", flaw.size);
    else if (flaw.kind == FLAW_NO_CONTRADICTION)
        snprintf(text, ERROR_LENGTH, "the duals do not prove that the whole LP is infeasible");
    else if (flaw.kind == FLAW_NO_DESCENT)
        snprintf(text, ERROR_LENGTH, "the ray does not improve the objective");
    else
        snprintf(text, ERROR_LENGTH, "row %s cuts the ray", name);
}

static Status status_proven(const Instance *instance, const Restriction *dual, const Proof *proof,
                            Verdict *verdict)
{
    bool has_ray = dual->status == STATUS_INFEASIBLE || dual->status == STATUS_UNBOUNDED;
    if (proof->of_point.strain > 1) {
        describe(&instance->lp, proof->of_point, verdict);
        return STATUS_INVALID;
    }
    if (!has_ray && !(fabs(dual->objective - proof->objective) <= proof->tolerance)) {
        snprintf(verdict->flaw, ERROR_LENGTH, "it states the objective %.12g, but has %.12g",
                 in_users_sense(instance->maximize, dual->objective),
                 in_users_sense(instance->maximize, proof->objective));
        return STATUS_INVALID;
    }
    if (proof->worst.strain > 1) {
        describe(&instance->lp, proof->worst, verdict);
        return has_ray ? STATUS_INVALID : STATUS_FEASIBLE;
    }
    if (has_ray || dual->status == STATUS_OPTIMAL)
        return dual->status;
    snprintf(verdict->flaw, ERROR_LENGTH, "it does not claim to be optimal");
    return STATUS_FEASIBLE;
}

void general_judge(const Instance *instance, const Units *units, const Restriction *dual,
                   Verdict *verdict)
{
    Point whole = general_whole_point(&instance->lp, dual);
    Proof proof = proof_examine(&instance->lp, units, &whole, dual->status);
    *verdict = (Verdict){.objective = dual->status == STATUS_UNBOUNDED ? NAN : proof.objective,
                         .bound = proof.bound,
                         .gap = proof.gap,
                         .violation = proof.violation};
    verdict->status = status_proven(instance, dual, &proof, verdict);
    point_free(&whole);
}

bool general_check(const Instance *instance, const Restriction *dual, Verdict *verdict)
{
    Units units = units_of(&instance->lp);
    general_judge(instance, &units, dual, verdict);
    units_free(&units);
    return true;
}
