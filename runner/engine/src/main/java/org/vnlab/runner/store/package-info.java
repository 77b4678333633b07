/** The output folder, and the finished work stored in it. */
@NullMarked
package org.vnlab.runner.store;

import org.jspecify.annotations.NullMarked;
