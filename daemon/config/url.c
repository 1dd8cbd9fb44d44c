// SPDX-License-Identifier: MIT
#include "config/url.h"

#include <stdint.h>
#include <string.h>
#include <strings.h>

#include "base/port_name.h"

#define TELNET_PORT 23
#define LETTERS_AND_DIGITS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

static bool take_prefix(const char **text, const char *prefix)
{
	if (strncasecmp(*text, prefix, strlen(prefix)) != 0)
		return false;
	*text += strlen(prefix);
	return true;
}

static bool take_word(const char **text, const char *allowed, char *word, size_t size)
{
	size_t length = strspn(*text, allowed);

	if (!length || length >= size)
		return false;
	memcpy(word, *text, length);
	word[length] = '\0';
	*text += length;
	return true;
}

static bool take_name(const char **text, struct url *url)
{
	if (take_prefix(text, "["))
		return take_word(text, LETTERS_AND_DIGITS ":.%", url->name, sizeof(url->name)) &&
		       take_prefix(text, "]");
	return take_word(text, LETTERS_AND_DIGITS ".-_", url->name, sizeof(url->name));
}

const char *url_parse(const char *text, struct url *url)
{
	*url = (struct url){ .port = TELNET_PORT };
	if (take_prefix(&text, "tn3270s://"))
		return "TLS is not supported";
	if (!take_prefix(&text, "tn3270://"))
		return "it must start with tn3270://";
	if (strchr(text, '@') &&
	    !(take_word(&text, LETTERS_AND_DIGITS "#$._-", url->lu, sizeof(url->lu)) &&
	      take_prefix(&text, "@")))
		return "the LU before '@' must be 1 to 16 letters or digits";
	if (!take_name(&text, url))
		return "a host's name or address must follow; write IPv6 as [::1]";
	if (take_prefix(&text, ":") && !(take_number(&text, UINT16_MAX, &url->port) && url->port))
		return "the port must be from 1 to 65535";
	take_prefix(&text, "/");
	return *text ? "write it as tn3270://[LU@]NAME[:PORT]" : NULL;
}
