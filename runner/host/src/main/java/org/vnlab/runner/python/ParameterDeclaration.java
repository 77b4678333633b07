package org.vnlab.runner.python;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;

/**
 * A parameter as a worker describes it; see {@link org.vnlab.api.Param}.
 *
 * @param kind {@code integer}, {@code number}, {@code boolean}, {@code text}, {@code path}, {@code
 *     choice} or {@code solver}
 * @param orElse the default as a config would write it; if there is none and the parameter is not
 *     required, a call may leave it out
 */
record ParameterDeclaration(
    String key,
    String kind,
    String doc,
    @JsonProperty("default") String orElse,
    boolean required,
    boolean list,
    List<String> choices,
    double min,
    double max,
    boolean positive) {}
