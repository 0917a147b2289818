package whittle.ui;

import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.stage.Window;

/**
 * Opens a menu by Alt and its letter. The toolkit does so too, but takes a quick release of Alt for Alt alone, and closes
 * the menu again.
 */
final class MenuKeys {
    private final MenuBar menus;
    private boolean opened;

    private MenuKeys(MenuBar menus) {
        this.menus = menus;
    }

    static void attach(Window window, MenuBar menus) {
        window.addEventFilter(KeyEvent.ANY, new MenuKeys(menus)::filter);
    }

    private void filter(KeyEvent event) {
        if (event.getCode() == KeyCode.ALT) {
            if (opened && event.getEventType() == KeyEvent.KEY_RELEASED) {
                event.consume();
            }
            opened = false;
        } else if (event.getEventType() == KeyEvent.KEY_PRESSED
                && event.isAltDown()
                && !event.isControlDown()
                && event.getCode().isLetterKey()) {
            for (Menu menu : menus.getMenus()) {
                if (menu.getText().matches("(?i).*_" + event.getCode().getName() + ".*")) {
                    event.consume();
                    opened = true;
                    menu.show();
                }
            }
        }
    }
}
