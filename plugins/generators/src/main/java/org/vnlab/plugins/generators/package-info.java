/** Random ensembles of networks. */
@NullMarked
package org.vnlab.plugins.generators;

import org.jspecify.annotations.NullMarked;
