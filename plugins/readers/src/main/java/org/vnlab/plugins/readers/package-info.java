/**
 * The generator {@code file}, which turns a published file into a network.
 *
 * <p>Start with {@code FileGenerator}, which takes a file through three steps:
 *
 * <ol>
 *   <li>{@code FileReading} opens it with {@code source.SourceFile}, which unpacks and decodes it,
 *       and asks each reader whether it knows the content. {@code ForeignFormats} names what none
 *       can read.
 *   <li>The reader gives the network as it is written. Each format has a package: {@code sbml},
 *       {@code json}, {@code matlab}, {@code equations} and {@code tables}. The last two read the
 *       cells that {@code grid} takes from CSV files and workbooks. Most fill a {@code
 *       draft.NetworkDraft}, which applies the rules that all share. {@code json.CobraDocument} is
 *       a short reader to learn from.
 *   <li>{@code Subnetworks} leaves out what the user drops, and {@code Medium} strikes the food.
 * </ol>
 *
 * <p>An option of reading is one component of {@code source.FileOptions}. Its key, its flag and its
 * help follow from that.
 */
@NullMarked
package org.vnlab.plugins.readers;

import org.jspecify.annotations.NullMarked;
