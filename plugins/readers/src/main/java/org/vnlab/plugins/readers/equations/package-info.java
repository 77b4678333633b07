/**
 * Reactions written as equations, in a list or in a column of a table.
 *
 * <p>Start at {@code ReactionList} for a list, or at {@code EquationRows} for a table. Both have
 * {@code EquationParser} split each equation into terms. What a term means can depend on the whole
 * file, so {@code EquationSet} makes species of them last.
 */
@NullMarked
package org.vnlab.plugins.readers.equations;

import org.jspecify.annotations.NullMarked;
