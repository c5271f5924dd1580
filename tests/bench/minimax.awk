# usage: awk -v points=N -v degree=D -f minimax.awk
# A tall LP in MPS: the polynomial whose greatest error on N noisy points is least.
BEGIN {
    print "NAME MINIMAX\nROWS\n N error"
    for (i = 1; i <= points; i++) printf " L over%d\n G under%d\n", i, i
    print "COLUMNS\n t error 1"
    for (i = 1; i <= points; i++) printf " t over%d -1 under%d 1\n", i, i
    for (d = 0; d <= degree; d++)
        for (i = 1; i <= points; i++) {
            v = (2 * i / points - 1) ^ d
            printf " c%d over%d %.12g under%d %.12g\n", d, i, v, i, v
        }
    print "RHS"
    for (i = 1; i <= points; i++) {
        v = exp(2 * i / points - 1) + sin(6 * i / points) + 0.01 * sin(i * i)
        printf " rhs over%d %.12g under%d %.12g\n", i, v, i, v
    }
    print "BOUNDS"
    for (d = 0; d <= degree; d++) printf " FR bnd c%d\n", d
    print "ENDATA"
}
