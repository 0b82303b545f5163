package energy.lookahead.internal.report.html;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptLinkerTest {
    private static String link(String entry, Map<String, String> sources) {
        return ScriptLinker.link(entry, path -> requireNonNull(sources.get(path), path));
    }

    @Test
    void eachModuleRunsOnceInItsOwnScopeAfterThoseThatItImports() {
        String script = link(
                "run/report.js",
                Map.of(
                        "page.js", "const own = '$1 %s';\nexport const one = 1;\nexport function two() {}",
                        "run/days.js", "import { one } from '../page.js';\nexport const days = one;",
                        "run/report.js",
                                "import { days } from './days.js';\nimport {\n  one,\n  two,\n} from '../page.js';",
                        "unused.js", "export const unused = 0;"));

        assertThat(script).isEqualTo("""
                const $modules = {};
                $modules['page.js'] = (() => {
                const own = '$1 %s';
                const one = 1;
                function two() {}
                return { one, two };
                })();
                $modules['run/days.js'] = (() => {
                const { one } = $modules['page.js'];
                const days = one;
                return { days };
                })();
                $modules['run/report.js'] = (() => {
                const { days } = $modules['run/days.js'];
                const {
                  one,
                  two,
                } = $modules['page.js'];
                return {  };
                })();
                """);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "export let changing = 1;",
                "export default 1;",
                "export const [a, b] = [1, 2];",
                "export { a };",
                "import * as all from './b.js';",
                "import { a as b } from './b.js';",
                "import { a } from 'echarts';",
                "import './b.js';"
            })
    void anyOtherFormOfImportOrExportIsRefused(String line) {
        assertThatIllegalStateException()
                .isThrownBy(() -> link("a.js", Map.of("a.js", line, "b.js", "export const a = 1;")))
                .withMessage("a.js has an import or export that cannot be linked: " + line);
    }

    @Test
    void aCycleOfImportsIsRefused() {
        Map<String, String> sources =
                Map.of("a.js", "import { b } from './b.js';", "b.js", "import { a } from './a.js';");

        assertThatIllegalStateException()
                .isThrownBy(() -> link("a.js", sources))
                .withMessage("a.js imports itself through [a.js, b.js]");
    }
}
