/**
 * The experiments of the paper (Liu and Jia, arXiv 2307.03034), and a few like them, as studies that come with the
 * workbench. {@code BuiltInStudy} lists them, and {@code PaperSettings} has what is assumed where the paper is silent.
 */
@NullMarked
package whittle.study.paper;

import org.jspecify.annotations.NullMarked;
