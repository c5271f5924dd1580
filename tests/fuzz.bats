# The fuzz targets on their seeds and on every past finding. `make fuzz` looks for new ones.
load common

@test "every fuzz target passes its seeds and its past findings" {
    "$ROOT/tests/fuzz/seeds.sh" corpus
    for folder in corpus/*; do
        ASAN_OPTIONS=detect_leaks=1 RAP_FUZZ=${folder#*/} "$BUILD/replay" "$folder"/*
    done
}
