package org.vnlab.runner.config;

import java.util.List;
import org.vnlab.api.Param;

/** An entry of a config's {@code figures}. */
public record FigureSpec(
    @Param(doc = "The column along the horizontal axis.") String x,
    @Param(doc = "The columns along the vertical axis.") List<String> y) {}
