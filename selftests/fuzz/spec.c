// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command's chain SPEC
 */

#include "args/spec.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	char *text = strndup((const char *)data, size);
	struct spec spec = { };

	if (spec_parse(&spec, text)) {
		assert(spec.count && spec.count <= spec.parts[0]->protocol->max_chips);
		for (unsigned int i = 0; i < spec.count; i++)
			assert(spec.parts[i]->protocol == spec.parts[0]->protocol);
	} else {
		assert(spec.error[0]);
	}
	free(text);

	return 0;
}
