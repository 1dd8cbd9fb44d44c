// SPDX-License-Identifier: MIT
#include "server/run.h"

#include <errno.h>
#include <getopt.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include "cable/rack.h"
#include "options.h"
#include "server/clients.h"
#include "server/driver.h"
#include "server/listener.h"

#define US_PER_SECOND 1000000
#define NS_PER_US 1000L

struct server {
	int signals;
	struct driver *driver;
	struct clients clients;
	struct listener *listener;
	struct engine *engine;
};

/* Returns a descriptor that becomes readable when it is time to end. */
static int catch_signals(void)
{
	struct sigaction hang_up;
	sigset_t set;

	sigemptyset(&set);
	sigaddset(&set, SIGTERM);
	sigaddset(&set, SIGINT);
	/* Under nohup it is ignored, and stays so. */
	if (sigaction(SIGHUP, NULL, &hang_up) == 0 && hang_up.sa_handler != SIG_IGN)
		sigaddset(&set, SIGHUP);
	signal(SIGPIPE, SIG_IGN);
	sigprocmask(SIG_BLOCK, &set, NULL);
	return signalfd(-1, &set, SFD_CLOEXEC);
}

/* Gives everything a turn, and returns how many microseconds may pass before the next. */
static unsigned int take_turn(struct server *server)
{
	struct engine *engine = server->engine;
	bool changed = clients_service(&server->clients);
	unsigned int sleep_us = engine->ops->run(engine);

	changed |= driver_service(server->driver);
	changed |= listener_service(server->listener, engine->ops->now_ns(engine));
	return changed ? 0 : sleep_us;
}

static int serve(struct server *server)
{
	struct pollfd sources[] = {
		{ .fd = server->signals, .events = POLLIN },
		{ .fd = server->clients.epoll, .events = POLLIN },
		{ .fd = listener_get_fd(server->listener), .events = POLLIN },
	};

	puts("ready");
	fflush(stdout);
	while (!sources[0].revents) {
		unsigned int sleep_us = take_turn(server);
		struct timespec timeout = { .tv_sec = sleep_us / US_PER_SECOND,
					    .tv_nsec = sleep_us % US_PER_SECOND * NS_PER_US };

		if (ppoll(sources, sizeof(sources) / sizeof(sources[0]), &timeout, NULL) < 0 &&
		    errno != EINTR) {
			perror("coaxsim: cannot wait");
			return EXIT_FAILURE;
		}
	}
	return EXIT_SUCCESS;
}

/* The socket comes first, so that a second simulator does not overwrite the first one's trace. */
static bool start(struct server *server, const struct sim_options *options, struct rack *rack)
{
	server->signals = catch_signals();
	server->driver = driver_new();
	if (clients_init(&server->clients, server->driver) < 0 || !server->driver ||
	    server->signals < 0) {
		perror("coaxsim: cannot start");
		return false;
	}
	server->listener =
		listener_open(options->socket_path, rack, clients_adopt, &server->clients);
	if (!server->listener)
		return false;
	server->engine = sim_options_open_engine(options, rack, driver_host(server->driver));
	if (!server->engine)
		return false;
	if (driver_probe(server->driver, server->engine) < 0) {
		fputs("coaxsim: the card does not identify itself\n", stderr);
		return false;
	}
	return true;
}

static int run_server(const struct sim_options *options, struct rack *rack)
{
	struct server server = { 0 };
	int status = start(&server, options, rack) ? serve(&server) : EXIT_FAILURE;

	listener_close(server.listener);
	clients_finish(&server.clients);
	if (server.engine && server.engine->ops->close(server.engine) < 0)
		status = EXIT_FAILURE;
	driver_free(server.driver);
	if (server.signals >= 0)
		close(server.signals);
	return status;
}

int run_main(int argc, char **argv)
{
	struct sim_options options;
	struct rack *rack;
	int option, status;

	sim_options_init(&options);
	option = sim_options_next(&options, argc, argv, NULL);
	if (option == 'h') {
		printf("Usage: coaxsim run --socket S [OPTION...]\n"
		       "Serves a simulated card, which libcoax calls sim:S. Prints 'ready' once it\n"
		       "listens, and runs until SIGTERM or SIGINT.\n\n%s",
		       sim_options_help);
		return EXIT_SUCCESS;
	}
	if (option != -1)
		return SIM_EXIT_USAGE;
	if (optind < argc)
		return sim_usage_error("run takes only options, not '%s'", argv[optind]);
	if (!options.socket_path)
		return sim_usage_error("run needs --socket");
	rack = sim_options_new_rack(&options);
	if (!rack)
		return SIM_EXIT_USAGE;
	status = run_server(&options, rack);
	rack_free(rack);
	return status;
}
