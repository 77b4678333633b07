/**
 * The model and the plugin interfaces of vnlab.
 *
 * <p>The model is {@link org.vnlab.api.Network}, {@link org.vnlab.api.Solution} (what a solver
 * says) and {@link org.vnlab.api.Verdict} (what that proves). A plugin is a class marked {@link
 * org.vnlab.api.Plugin} that implements one of the interfaces in {@link org.vnlab.api.PluginKind}.
 *
 * <p>Later releases only add to this package: new types, new methods on final classes and on the
 * interfaces that vnlab implements, and default methods on the interfaces that plugins implement.
 */
@NullMarked
package org.vnlab.api;

import org.jspecify.annotations.NullMarked;
