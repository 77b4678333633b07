package org.vnlab.runner.rows;

import java.util.function.Supplier;
import org.vnlab.api.Network;
import org.vnlab.runner.plan.PlannedRow;

/**
 * A row that is ready to run.
 *
 * @param network makes the network once for all rows that share it
 * @param threads how many the solver may use
 * @param megabytes its share of the memory budget
 */
record Task(
    PlannedRow slot, Supplier<Network> network, int threads, int megabytes, boolean sharedCores) {}
