/**
 * Studies on disk: the JSON file that defines a custom study, the folder that keeps each finished point, and
 * the kept item that holds both beside a project. A folder
 * can be read without its definition, so the studies of other releases stay readable.
 */
@NullMarked
package whittle.io.study;

import org.jspecify.annotations.NullMarked;
