/** The Tail Effect Analysis node. */
package org.extremereg.plugin.effect;
