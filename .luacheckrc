-- SPDX-License-Identifier: MIT
-- What every version of Lua has, and what Wireshark adds.
std = "min"
read_globals = { "DissectorTable", "Proto", "ProtoExpert", "ProtoField", "base", "expert", "wtap",
	"wtap_encaps" }
max_line_length = 100
