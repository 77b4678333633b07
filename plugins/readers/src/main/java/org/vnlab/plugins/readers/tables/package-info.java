/**
 * Tables of amounts: a pair, a signed matrix or a symmetric table of an economy.
 *
 * <p>Start at {@code TableReading}, which calls the steps in order. {@code TableLayout} or {@code
 * LongTable} tells labels from amounts, {@code Orientation} finds the species, {@code TableBlock}
 * reads the numbers, and {@code StrayLines} refuses what does not belong.
 *
 * <p>Two rules hold throughout. What is not read is named in the notes. Where a cell could mean two
 * things, the file is refused with the option that settles it.
 */
@NullMarked
package org.vnlab.plugins.readers.tables;

import org.jspecify.annotations.NullMarked;
