# The accounts' pages. A key that ends in .hint stands under the field or beside the button of that key.
people.pages: ["Oldalak", "Pages"]
people.overview: ["Áttekintés", "Overview"]
people.own: ["Saját fiók", "My account"]
people.people: ["Munkatársak", "People"]
people.log: ["Fiókok naplója", "Account log"]
people.still-held: ["Még szolgálatban van", "You still hold a desk"]
people.still-held.about:
  - "A kilépéssel a szolgálat nem ér véget: az Öné marad, amíg a váltótárs át nem veszi, vagy Ön be nem fejezi."
  - "Signing out does not end your shift. The desk stays yours until a relief has taken it over, or you leave it."
people.still-held.back: ["Vissza: {text}", "Back to {text}"]
people.still-held.go: ["Mégis kilépek", "Sign out anyway"]
people.sign-out: ["Kilépés", "Sign out"]
people.dead-end: ["Ez az oldal nem nyitható meg", "This page cannot be opened"]
people.to-start: ["Tovább a kezdőlapra", "Go to the start page"]
people.unreadable: ["Az űrlap nem olvasható, vagy nagyobb 16 KiB-nál. Semmi sem változott.", "The form cannot be read, or is over 16 KiB. Nothing was changed."]
people.failed: ["Az adatbázis nem érhető el. Próbálja újra.", "The store cannot be reached. Try again."]

# Signing in.
people.sign-in: ["Belépés", "Sign in"]
people.sign-in.go: ["Belépek", "Sign in"]
people.login: ["Felhasználónév", "Login"]
people.password: ["Jelszó", "Password"]
people.forgotten: ["Ha elfelejtette a jelszavát, kérjen hivatkozást az adminisztrátortól.", "If you have forgotten your password, an administrator can give you a link."]
people.not-begun:
  - "Még nincs adminisztrátor. A „mehet serve” parancs indításkor kiírt egy egyszer használható hivatkozást a terminálba (szolgáltatásként a naplójába): nyissa meg azt. Minden indítás újat ír ki."
  - "There is no administrator yet. When it started, “mehet serve” printed a one-time link in its terminal (as a service, in its log): open that. Each start prints a new one."
people.slowed-seconds: ["Túl sok volt a hibás jelszó. Próbálja újra {count} másodperc múlva.", "Too many wrong passwords. Try again in {count} s."]
people.slowed-minutes:
  - "Túl sok volt a hibás jelszó. Próbálja újra {count} perc múlva, vagy kérjen új hivatkozást az adminisztrátortól."
  - "Too many wrong passwords. Try again in {count} minutes, or ask an administrator for a link."

# The one-time links.
people.setup: ["Első indítás", "First start"]
people.setup.about: ["Hozza létre a saját fiókját. Ön lesz az adminisztrátor, a többieket később veheti fel.", "Make your own account. You will be the administrator, and can add the others later."]
people.setup.desk: ["Ezen a munkahelyen lépek szolgálatba", "The desk that I take now"]
people.setup.no-desk: ["Egyiken sem: csak a fiókokat kezelem", "None: I only look after the accounts"]
people.setup.exam: ["A vonalra szóló vizsgám eddig érvényes", "My exam for that line is valid until"]
people.setup.exam.hint: ["Érvényes vizsga nélkül senki sem léphet szolgálatba.", "Nobody takes a desk without a valid exam."]
people.setup.go: ["Fiók létrehozása és kezdés", "Make the account and begin"]
people.new-name: ["Teljes név", "Full name"]
people.new-name.hint: ["Ez kerül a naplókba, és később nem módosítható.", "It signs the books, and cannot be changed later."]
people.new-login: ["Felhasználónév", "Login"]
people.new-login.hint: ["Ékezet és szóköz nélkül, például minta.anna.", "No accents or spaces, such as minta.anna."]
people.first-password: ["Jelszó", "Password"]
people.first-password.hint: ["{least}–{limit} karakter. Néhány szó is jó.", "{least} to {limit} characters. A few words will do."]
people.new-password: ["Új jelszó", "New password"]
people.new-password.hint: ["{least}–{limit} karakter. Néhány szó is jó.", "{least} to {limit} characters. A few words will do."]
people.reveal: ["Jelszó mutatása", "Show the password"]
people.choose: ["Válasszon jelszót", "Choose your password"]
people.choose.about: ["Ez {person} fiókja. A hivatkozás egyszer használható.", "This is the account of {person}. The link works once."]
people.choose.go: ["Mentés és belépés", "Save and sign in"]

# Rights.
people.rights: ["Jogosultságok és vizsgák", "Rights and exams"]
people.name: ["Név", "Name"]
people.role: ["Szerepkör", "Role"]
people.role.viewer: ["Megtekintő", "Viewer"]
people.role.viewer.hint: ["Mindent lát, semmit sem rögzít.", "Sees everything, records nothing."]
people.role.dispatcher: ["Forgalomirányító", "Dispatcher"]
people.role.dispatcher.hint: ["A megjelölt munkahelyeken dolgozhat.", "Works the desks that are ticked."]
people.role.administrator: ["Adminisztrátor", "Administrator"]
people.role.administrator.hint: ["Bármelyik munkahelyen dolgozhat; belépve a fiókokat is kezeli.", "Works any desk and, when signed in, manages the accounts."]
people.line: ["Vonal", "Line"]
people.desks: ["Munkahelyek", "Desks"]
people.any-desk: ["bármelyik", "any"]
people.exams: ["Vizsgák", "Exams"]
people.exam-until: ["Vizsga érvényes eddig", "Exam valid until"]
people.exam-needed: ["Szolgálatba csak az léphet, akinek érvényes a vonalra szóló vizsgája; az adminisztrátor is.", "Nobody takes a desk without a valid exam for its line, not even an administrator."]
people.exam.valid: ["{until}, még {count} nap", "{until}, days left: {count}"]
people.exam.last-day: ["{until}, ma jár le", "{until}, ends today"]
people.exam.over: ["lejárt ({until})", "expired ({until})"]
people.exam.none: ["nincs vizsga", "no exam"]
people.on-duty: ["Szolgálatban", "On duty"]
people.on-duty.care: ["Ha elveszi a belépését vagy a jogát, a képernyőjén azonnal megáll a munka.", "Taking away their sign-in or their right stops the work on their screen at once."]
people.edit-own: ["Jogosultságok és vizsgák módosítása", "Change rights and exams"]
people.ask-administrator: ["Ezeket az adminisztrátor módosíthatja.", "An administrator can change these."]

# One's own account.
people.change-password: ["Jelszócsere", "Change password"]
people.change-password.go: ["Jelszó cseréje", "Change the password"]
people.old-password: ["Mostani jelszó", "Present password"]
people.sign-ins: ["Belépések", "Sign-ins"]
people.no-sign-ins: ["Sehol sincs belépve.", "Not signed in anywhere."]
people.browser: ["Böngésző", "Browser"]
people.address: ["Cím", "Address"]
people.since: ["Belépett", "Signed in"]
people.last-used: ["Utoljára használva", "Last used"]
people.this-browser: ["ez a böngésző", "this browser"]
people.revoke: ["Visszavonás", "Revoke"]
people.revoke-all: ["Kiléptetés mindenhonnan", "Sign out everywhere"]
people.tokens: ["API-tokenek", "API tokens"]
people.no-tokens: ["Nincs token. Tokennel egy program használhatja az API-t a tulajdonosa nevében.", "There are none. With a token, a program uses the API in its owner's name."]
people.expires: ["Lejár", "Expires"]
people.never: ["soha", "never"]
people.new-token: ["Új token", "New token"]
people.new-token.go: ["Token létrehozása", "Make the token"]
people.token-name: ["Mire való", "What it is for"]
people.token-name.hint: ["Például: utastájékoztató. Legfeljebb {limit} karakter.", "Such as: departure board. At most {limit} characters."]
people.token-until: ["Utolsó napja", "Its last day"]
people.token-until.hint: ["Ha üres, nem jár le.", "If empty, it does not expire."]
people.token-desks: ["A token munkahelyei", "The token's desks"]
people.token-desks.hint: ["Ha egyet sem jelöl, az Önéit kapja, most ezeket:", "With none ticked it has yours, which now are:"]
people.copy: ["Másolás", "Copy"]
people.copied: ["Másolva", "Copied"]

# The administrator's pages.
people.now: ["Állapot", "Status"]
people.disabled: ["letiltva", "disabled"]
people.no-password: ["még nem választott jelszót", "has yet to choose a password"]
people.new: ["Új munkatárs", "Add a person"]
people.new.go: ["Felvétel", "Add"]
people.new.about: ["Kap egy hivatkozást, amellyel a munkatárs maga választ jelszót.", "You will get a link with which they choose their own password."]
people.save: ["Mentés", "Save"]
people.access: ["Hozzáférés", "Access"]
people.reset: ["Új jelszóhivatkozás", "New password link"]
people.reset.hint: ["A mostani jelszava és minden belépése megszűnik. A tokenjei megmaradnak.", "Their present password and all their sign-ins end. Their tokens stay."]
people.disable: ["Fiók letiltása", "Disable the account"]
people.disable.hint: ["Nem léphet be, a belépései és a tokenjei megszűnnek. A neve megmarad a naplókban.", "They cannot sign in, and their sign-ins and tokens end. Their name stays in the books."]
people.enable: ["Fiók engedélyezése", "Enable the account"]
people.enable.hint: ["A régi jelszavával újra beléphet.", "They can sign in again with their old password."]

people.done.saved: ["Mentve.", "Saved."]
people.done.revoked: ["Visszavonva.", "Revoked."]
people.done.password: ["A jelszó megváltozott, a többi belépése megszűnt.", "The password is changed, and your other sign-ins have ended."]
people.done.token: ["Ez az új token. Másolja ki most: többé nem jelenik meg.", "This is the new token. Copy it now: it will not be shown again."]
people.done.link:
  - "Adja át neki ezt a hivatkozást: ezzel választ jelszót. Egyszer használható, {limit} napig érvényes, és többé nem jelenik meg."
  - "Give them this link, with which they choose a password. It works once, for {limit} days, and will not be shown again."

# The log.
people.when: ["Mikor", "When"]
people.by: ["Ki", "By"]
people.of: ["Kinek a fiókján", "Account"]
people.what: ["Mi történt", "What"]
people.older: ["Korábbiak", "Older"]
people.command-line: ["parancssor", "command line"]
people.log.added: ["Felvéve: {text}", "Added: {text}"]
people.log.role: ["Szerepkör: {text}", "Role: {text}"]
people.log.desks: ["Munkahelyek: {text}", "Desks: {text}"]
people.log.exams: ["Vizsgák: {text}", "Exams: {text}"]
people.log.disabled: ["Letiltva", "Disabled"]
people.log.enabled: ["Engedélyezve", "Enabled"]
people.log.password: ["Új jelszó", "Password set"]
people.log.link: ["Jelszóhivatkozás kiadva", "Password link made"]
people.log.signed-out: ["Egy belépés visszavonva", "One sign-in revoked"]
people.log.signed-out-everywhere: ["Minden belépés visszavonva", "All sign-ins revoked"]
people.log.token-made: ["Új token: {text}", "Token made: {text}"]
people.log.token-revoked: ["Token visszavonva: {text}", "Token revoked: {text}"]

# Why the store refuses something.
people.problem.bad-login:
  - "A felhasználónév 1–{limit} karakter: ékezet nélküli betű és szám, az első után pont, kötőjel vagy aláhúzás is."
  - "A login has 1 to {limit} characters: letters without accents and digits, and after the first also dots, hyphens and underscores."
people.problem.bad-name: ["A névben legyen betű, és legfeljebb {limit} látható karakter.", "A name needs a letter, and has at most {limit} characters, all visible."]
people.problem.bad-role: ["Válasszon szerepkört.", "The role must be viewer, dispatcher or administrator."]
people.problem.bad-exam: ["Adja meg a vizsga érvényességének utolsó napját, például 2027-06-30.", "Give the last day on which the exam is valid, such as 2027-06-30."]
people.problem.exam-over: ["Ez a vizsga már lejárt; ezzel nem lehet szolgálatba lépni.", "That exam has expired. Taking a desk needs a valid one."]
people.problem.login-taken: ["Ez a felhasználónév már foglalt.", "That login is taken."]
people.problem.name-taken:
  - "Ilyen nevű munkatárs már van. A naplókban meg kell különböztetni őket: egészítse ki a nevet, például „Minta Anna II.”."
  - "Someone has that name already. The books must tell them apart: add to it, as in “Minta Anna II.”."
people.problem.no-such-person: ["Nincs ilyen felhasználónév.", "Nobody has that login."]
people.problem.is-disabled: ["Ez a fiók le van tiltva. Előbb engedélyezze.", "That account is disabled. Enable it first."]
people.problem.last-administrator: ["Ez az utolsó adminisztrátor. Előbb nevezzen ki másikat.", "This is the last administrator. Appoint another first."]
people.problem.no-desks: ["A forgalomirányítói szerepkörhöz legalább egy munkahely kell.", "The role of dispatcher needs at least one desk."]
people.problem.no-such-desk: ["Nincs ilyen munkahely.", "There is no such desk."]
people.problem.short-password: ["A jelszó legalább {limit} karakter legyen.", "A password needs at least {limit} characters."]
people.problem.long-password: ["A jelszó legfeljebb {limit} karakter lehet.", "A password has at most {limit} characters."]
people.problem.plain-password:
  - "Ez a jelszó könnyen kitalálható. Ne a neve, a felhasználóneve, számsor vagy néhány ismétlődő jel legyen."
  - "That password is easy to guess. It may not be the name, the login, a row of digits or a few repeated characters."
people.problem.wrong-password: ["Hibás a felhasználónév vagy a jelszó.", "The login or the password is wrong."]
people.problem.busy: ["Most túl sokan próbálnak belépni. Próbálja újra.", "Too many are signing in just now. Try again."]
people.problem.dead-link:
  - "Ez a hivatkozás nem érvényes: már felhasználták, újabb készült helyette, vagy {limit} napnál régebbi. Lépjen be, vagy kérjen újat."
  - "This link is not valid: it has been used, replaced by a newer one, or is over {limit} days old. Sign in, or ask for another."
people.problem.bad-token-name: ["Írja le legfeljebb {limit} karakterben, mire való a token.", "Say what the token is for, in at most {limit} characters."]
people.problem.token-too-strong: ["A token nem kaphat több jogot, mint a tulajdonosa.", "A token cannot have a right that its owner lacks."]
people.problem.bad-expiry: ["A token utolsó napja mai vagy későbbi dátum legyen.", "A token's last day must be a date, today or later."]
people.problem.too-many-tokens: ["Egy embernek legfeljebb {limit} tokenje lehet. Előbb vonjon vissza egyet.", "One person has at most {limit} tokens. Revoke one first."]
people.problem.no-such-token: ["Nincs ilyen token.", "There is no such token."]
