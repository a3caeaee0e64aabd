# Prints "passed failed skipped" from a test runner's output. `status` is the runner's exit code.

# dotnet test
/^(Passed|Failed|Skipped)! +- Failed:/ { failed += $4; passed += $6; skipped += $8 }

# ctest
/^[0-9]+% tests passed, [0-9]+ tests failed out of/ { failed += $4; passed += $9 - $4 }
/^100% tests passed out of [0-9]+$/ { passed += $6 }
/^[ \t]+[0-9]+ - .* \((Disabled|Skipped)\)$/ { skipped++ }

# node --test
/^(#|ℹ) pass [0-9]+$/ { passed += $3 }
/^(#|ℹ) (fail|cancelled) [0-9]+$/ { failed += $3 }
/^(#|ℹ) skipped [0-9]+$/ { skipped += $3 }

# pytest
/^[0-9]+ (passed|failed|skipped|errors?).* in [0-9.]+s/ {
    for (i = 1; i < NF; i++) {
        if ($(i + 1) ~ /^passed/) passed += $i
        if ($(i + 1) ~ /^(failed|error)/) failed += $i
        if ($(i + 1) ~ /^skipped/) skipped += $i
    }
}

# A script that skips as a whole
/^skipped: / { skipped++ }

END { print passed + 0, (status != 0 && !failed) ? 1 : failed + 0, skipped + 0 }
