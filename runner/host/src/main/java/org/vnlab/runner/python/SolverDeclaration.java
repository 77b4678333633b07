package org.vnlab.runner.python;

import java.util.List;

/**
 * A solver as its worker describes it.
 *
 * @param tasks which of {@code maximise}, {@code maximise_from} and {@code solve_at} it has
 */
record SolverDeclaration(
    String id, String doc, List<String> tasks, List<ParameterDeclaration> parameters) {}
