/** JMH benchmarks; see docs/performance.md. */
@NullMarked
package org.vnlab.benchmarks;

import org.jspecify.annotations.NullMarked;
