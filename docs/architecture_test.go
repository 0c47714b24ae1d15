package docs

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// importsByPackage returns what each package imports of the project's own. Names are without "internal/".
func importsByPackage(t *testing.T) map[string][]string {
	t.Helper()
	all := map[string][]string{}
	short := strings.NewReplacer("../internal/", "", "../", "", "mehet/internal/", "", "mehet/", "").Replace
	for _, root := range []string{"../internal", "../cmd", "../lines", "../drills"} {
		err := filepath.WalkDir(root, func(dir string, entry fs.DirEntry, err error) error {
			if err != nil || !entry.IsDir() {
				return err
			}
			if pkg, err := build.ImportDir(dir, 0); err == nil {
				name := short(filepath.ToSlash(dir))
				all[name] = nil
				for _, imported := range pkg.Imports {
					if strings.HasPrefix(imported, "mehet/") {
						all[name] = append(all[name], short(imported))
					}
				}
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return all
}

// tableUnder returns the cells of the table under a heading of the architecture page, each as its names in backticks.
func tableUnder(t *testing.T, heading string) (rows [][][]string) {
	t.Helper()
	page, err := os.ReadFile("developer/architecture.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(page), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	for _, row := range regexp.MustCompile("(?m)^\\| `.*").FindAllString(section, -1) {
		var cells [][]string
		for _, cell := range strings.Split(row, "|")[1:] {
			var names []string
			for _, match := range regexp.MustCompile("`([^`]*)`").FindAllStringSubmatch(cell, -1) {
				names = append(names, match[1])
			}
			cells = append(cells, names)
		}
		rows = append(rows, cells)
	}
	return rows
}

func folderOf(pkg string) string {
	folder, _, _ := strings.Cut(pkg, "/")
	return folder
}

func TestAFolderImportsOnlyWhatThePageAllows(t *testing.T) {
	allowed := map[string][]string{}
	for _, row := range tableUnder(t, "Folders") {
		for _, folder := range row[0] {
			allowed[folder] = append([]string{folder, "base"}, row[2]...)
		}
	}
	for pkg, imports := range importsByPackage(t) {
		may, isListed := allowed[folderOf(pkg)]
		if !isListed {
			t.Errorf("the folder of %s has no row", pkg)
		}
		for _, imported := range imports {
			if !slices.Contains(may, imported) && !slices.Contains(may, folderOf(imported)) {
				t.Errorf("%s imports %s, which its folder's row does not allow", pkg, imported)
			}
		}
	}
}

func TestWithinAFolderImportsPointUpwards(t *testing.T) {
	rowOf, all := map[string]int{}, importsByPackage(t)
	for i, row := range tableUnder(t, "Packages") {
		for _, pkg := range row[0] {
			rowOf[pkg] = i + 1
			if _, exists := all[pkg]; !exists {
				t.Errorf("the page has %s, and the tree has not", pkg)
			}
		}
	}
	for pkg, imports := range all {
		if strings.Contains(pkg, "/") && rowOf[pkg] == 0 {
			t.Errorf("%s has no row", pkg)
		}
		for _, imported := range imports {
			if folderOf(imported) == folderOf(pkg) && rowOf[imported] >= rowOf[pkg] {
				t.Errorf("%s imports %s, which does not stand above it", pkg, imported)
			}
		}
	}
}

// If replay depended on the code that decides, a later rule could reject history.
func TestWhatIsStoredDependsOnNothingThatDecides(t *testing.T) {
	all := importsByPackage(t)
	deciding := []string{"dispatch/guard", "dispatch/rules", "dispatch/engine", "dispatch/agenda"}
	for reached := []string{"journal", "dispatch/state"}; len(reached) > 0; reached = reached[1:] {
		for _, imported := range all[reached[0]] {
			if slices.Contains(deciding, imported) {
				t.Fatalf("%s imports %s, and the journal depends on it", reached[0], imported)
			}
			reached = append(reached, imported)
		}
	}
}
