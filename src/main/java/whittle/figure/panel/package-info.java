/**
 * Several figures on one page, as panels (a), (b), (c). {@code PanelFigure} is a figure like any other, and makes its
 * panels agree in colours; {@code PanelLayout} gives them their ranges and places.
 */
@NullMarked
package whittle.figure.panel;

import org.jspecify.annotations.NullMarked;
