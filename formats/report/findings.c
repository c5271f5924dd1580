#include "formats/report/findings.h"

#include "formats/report/keys.h"
#include "formats/report/reasons.h"
#include "model/instance.h"

const char *findings_aim_key(AimKind aim)
{
    return aim == AIM_CHANGES ? "changes" : "worst";
}

double findings_aim_value(Findings findings, AimKind aim, double value)
{
    return in_users_sense(aim != AIM_CHANGES && findings.maximize,
                          aim_in_costs(findings.aims, aim, value));
}

void findings_write_keys(FILE *stream, Findings findings)
{
    const Conclusion *c = findings.conclusion;
    key_word(stream, "status", status_word(c->status));
    key_sum(stream, "objective", in_users_sense(findings.maximize, c->objective));
    if (c->cost_is_proven && c->bound == c->objective)
        key_sum(stream, "bound", in_users_sense(findings.maximize, c->bound));
    else
        key_bound(stream, findings.maximize, c->bound, SUM_DIGITS);
    key_real(stream, "gap", c->gap);
    for (AimKind aim = 0; aim < AIM_KINDS && isfinite(c->objective); aim++)
        if (c->aims[aim].is_sought)
            key_sum(stream, findings_aim_key(aim),
                    findings_aim_value(findings, aim, c->aims[aim].value));
}

static Sentence unproven_aim(Findings findings, AimKind aim)
{
    const Standing *s = &findings.conclusion->aims[aim];
    const double bound = findings_aim_value(findings, aim, s->bound);
    const bool is_greatest = findings_aim_value(findings, aim, 1) < 0;
    const Sentence limit =
        sentence(", and cannot be %s %s", is_greatest ? "above" : "below",
                 number_rounded_outward(bound, COMPUTED_DIGITS, is_greatest).text);
    return sentence("%s is unproven: it is %s%s", findings_aim_key(aim),
                    sum_text(findings_aim_value(findings, aim, s->value)).text,
                    isfinite(bound) ? limit.text : "");
}

bool findings_tell_unproven(Findings findings, void (*tell)(void *context, const char *line),
                            void *context)
{
    const Conclusion *c = findings.conclusion;
    bool has_aims = false;
    for (AimKind aim = 0; aim < AIM_KINDS; aim++) {
        has_aims |= c->aims[aim].is_sought;
        if (c->aims[aim].is_sought && !c->aims[aim].is_proven)
            tell(context, unproven_aim(findings, aim).text);
    }
    if (has_aims && !c->cost_is_proven)
        tell(context, sentence("objective is unproven: a plan that is otherwise as good may %s",
                               findings.maximize ? "score more" : "cost less")
                          .text);
    return has_aims && c->status != STATUS_OPTIMAL;
}
