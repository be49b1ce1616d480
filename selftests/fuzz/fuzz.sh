#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Each libFuzzer target, for FUZZ_SECONDS (3).

. "$(dirname "$0")/../lib/host.sh"

need clang libclang-rt-dev
quietly make -C "$ROOT" -f tools/Makefile -j "$(nproc)" O=build/fuzz CC=clang fuzzers \
	CFLAGS='-O1 -g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all'

no_input_breaks() {
	"$BUILD/fuzz/fuzz-$1" -max_total_time="${FUZZ_SECONDS:-3}" -max_len=5000 -timeout=10 \
		-dict="$ROOT/selftests/fuzz/words.dict" -artifact_prefix="$BUILD/fuzz/" 2>log ||
		fail "$(tail -n 40 log)"
	grep '^Done' log
}
for target in layout segments spec reader number steps; do
	check no_input_breaks $target
done

ktap_finish
