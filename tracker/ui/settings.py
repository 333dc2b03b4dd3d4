"""The Settings dialog."""

from tracker.ui.helpers.settings import BackgroundSettings
from tracker.ui.session import Session
from tracker.ui.widgets.fields import Choice
from tracker.ui.widgets.forms import FormDialog
from tracker.wording.language import NATIVE_NAMES
from tracker.wording.messages import _


class SettingsDialog(FormDialog):
    def __init__(self, session: Session) -> None:
        super().__init__(session.window, _("Settings"))
        self._session = session
        system = ("", _("As the system"))
        schemes = [system, ("light", _("Light")), ("dark", _("Dark"))]
        self._choices: dict[str, Choice[str]] = {
            "language": self.form.add(_("Language"), Choice([system, *NATIVE_NAMES.items()])),
            "scheme": self.form.add(_("Appearance"), Choice(schemes)),
        }
        for key, choice in self._choices.items():
            choice.set_value(session.setting(key))
        self._background = BackgroundSettings(session)
        self.body.addWidget(self._background)

    def submit(self) -> None:
        self._background.save()
        self.accept()
        for key, choice in self._choices.items():
            if choice.value() != self._session.setting(key):
                self._session.remember(key, choice.value())
