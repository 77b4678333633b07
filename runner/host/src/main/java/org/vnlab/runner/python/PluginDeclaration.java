package org.vnlab.runner.python;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vnlab.api.Declarations;

/**
 * A plugin as its worker describes it.
 *
 * @param tasks what its functions do. A solver has some of {@code maximise}, {@code maximise_from}
 *     and {@code solve_at}; a generator has {@code generate}; an observable has {@code measure}, or
 *     {@code measure_answer} if it needs a solution
 * @param writes its columns and tables, if it declares them
 * @param timeLimit a generator's or an observable's own seconds for a call
 */
record PluginDeclaration(
    String id,
    String doc,
    List<String> tasks,
    List<ParameterDeclaration> parameters,
    @Nullable Declarations writes,
    @Nullable Double timeLimit) {}
