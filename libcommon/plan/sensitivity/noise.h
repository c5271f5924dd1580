/* Rounds off the digits that a solver cannot vouch for, so that 2.9999999997 is 3 and 1e-17 is 0.
 */
#ifndef PLAN_SENSITIVITY_NOISE_H
#define PLAN_SENSITIVITY_NOISE_H

#include <math.h>

#include "base/number.h"

/* Keeps the decimal places that an error of up to `noise` leaves alone. The result is meant to be
 * printed to fifteen digits. */
static inline double without_noise(double value, double noise)
{
    if (fabs(value) <= noise)
        return 0;
    if (!isfinite(value) || !(noise > 1e-300))
        return value;
    if (noise < 0.05 && fabs(value - rint(value)) <= noise)
        return rint(value);
    const double places = -ceil(log10(2 * noise)), power = pow(10, fabs(places));
    return (places >= 0 ? rint(value * power) / power : rint(value / power) * power) + 0.0;
}

#endif
