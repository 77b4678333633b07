/** The contract of plugins. Extend {@link org.vnlab.testkit.PluginTest} to run it with JUnit. */
@NullMarked
package org.vnlab.testkit;

import org.jspecify.annotations.NullMarked;
