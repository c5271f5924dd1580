# Writes a RAP with structured costs as long CSV.
# usage: awk -v kind=product|distance|three|popular|never -v n=N -v K=K -f structured.awk
# The rounds differ, so that the shortcut for equal rounds does not apply.
function draw(range) {
    state = state * 16807 % 2147483647
    return state % range
}

function cost(k, i, j) {
    if (kind == "product")
        return (i + k) * j
    if (kind == "distance")
        return int(sqrt((x[i] - x[n + j]) ^ 2 + (y[i] - y[n + j]) ^ 2))
    if (kind == "three")
        return 1 + draw(3)
    if (kind == "popular")
        return (j <= 5 ? 0 : 20 * j) + draw(50)
    return draw(10) < 7 ? 1000000000 : 1 + draw(100)
}

BEGIN {
    state = 12345
    for (p = 1; p <= 2 * n; p++) {
        x[p] = 100 + draw(1000)
        y[p] = 100 + draw(1000)
    }
    print "round,agent,task,cost"
    for (k = 1; k <= K; k++) {
        for (i = 1; i <= n; i++) {
            x[i] += draw(21) - 10
            y[i] += draw(21) - 10
            for (j = 1; j <= n; j++)
                printf "%d,%d,%d,%d\n", k, i, j, cost(k, i, j)
        }
    }
}
