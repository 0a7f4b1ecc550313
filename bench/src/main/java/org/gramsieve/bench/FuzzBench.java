package org.gramsieve.bench;

import com.code_intelligence.jazzer.Jazzer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs Jazzer on one of the targets in the package {@code fuzz}. */
@Command(name = "bench/run fuzz")
public final class FuzzBench implements Callable<Integer> {
  private static final String NOT_THE_LIBRARY =
      String.join(
          File.pathSeparator,
          "org.gramsieve.bench.**",
          "org.gramsieve.analysis.fold.FoldingOracle",
          "org.gramsieve.match.expression.ExpressionOracle",
          "org.gramsieve.match.expression.PerlOracle**",
          "org.gramsieve.match.Oracle");

  private enum Target {
    FORMAT("StoredFormatFuzzer"),
    COSTS("CostTableFuzzer", "rn\tm\t0.25\n# note\r\n-\\n\t\t1e-1\t# why\nß\t\\#s\t1"),
    EXPRESSIONS(
        "ExpressionFuzzer",
        "colou?r [0-9]+\nColor 12, colour 7",
        "(north|south).*po{1,2}le[^a-c]\\w\nnorthpole_x",
        "x(ab){2,}|\"a.b\"|Stra[ßs]e\nxabab STRASSE",
        "^(?:gr[ae]y|)\\b\\w{1,3}(?<n>\\d|\\>)$\ngrey-ab1",
        "(?i)[[:alpha:]\\p{Lu}-]\\B\\x41\\Q.*\\E\\u00e9\nAA.*é",
        "mill*r?ad\\*\nmill-road*"),
    FOLDING(
        "FoldingFuzzer",
        " Straße  İﬃ\u00ad e\u0301\u0323 ´™ ’—\n",
        "図\n書 ı\u200dł\u00ad\nё أَـ 1-2",
        "<p a='>'>&eacute;<b>x</b>&#x1F600;<!-- c --><script>s</script><![CDATA[<]]>&#146",
        "ΐᾳ ｶﾞ\u1100\u1161\u11a8 😀𝐀 ﷺ"),
    OCR(
        "OcrFuzzer",
        "<alto><Page WIDTH='9'><String CONTENT='a&amp;b' HPOS='1.5' VPOS='2' WIDTH='-3' HEIGHT='4'/><HYP/><TextLine><String CONTENT='c'/></Page></alto>",
        "<a:String CONTENT='Zuk' SUBS_TYPE='HypPart1' SUBS_CONTENT='Zucker'/><String CONTENT=\"ker\" SUBS_TYPE='HypPart2'/>",
        "<div class=ocr_page title='image \"a\";bbox 0 0 9 9'><i class='ocrx_word' title='bbox 1 2 3 4'>é&#x1F600;</i>&shy;<br>b⸗<p>c</div>",
        "<!DOCTYPE html [<!ENTITY a 'b'>]><p class=alternatives><ins>&a;</ins><del>x</del><![CDATA[<]]><!--c--><style>s</style>",
        "pas-\r\n sionate a¬b e\u0301\u00ad \nf");

    private final String className;

    /** Inputs to start from. Their last bytes make the target's choices. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> seeds;

    Target(String className, String... seeds) {
      this.seeds = List.of(seeds);
      this.className = className;
    }
  }

  @Parameters(description = "One of format, costs, expressions, folding and ocr.")
  private Target target;

  @Option(names = "--seconds", description = "How long to run.")
  private int seconds = 600;

  @Option(names = "--folder", description = "Where inputs are kept between runs, and findings.")
  private Path folder = Path.of("target", "fuzz");

  @Option(names = "--replay", paramLabel = "FILE", description = "Run only this input.")
  private @Nullable Path replay;

  public static void main(String[] args) {
    Launcher.run(new FuzzBench(), args);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path own = folder.resolve(target.name().toLowerCase(Locale.ROOT));
    Path inputs = Files.createDirectories(own.resolve("inputs"));
    for (int i = 0; i < target.seeds.size(); i++) {
      Files.writeString(inputs.resolve("seed-" + i), target.seeds.get(i) + "\1\1\0\1");
    }
    // Jazzer ends the process, with a code other than 0 if it has found something.
    Jazzer.main(
        new String[] {
          "--target_class=org.gramsieve.bench.fuzz." + target.className,
          "--instrumentation_includes=org.gramsieve.**",
          "--instrumentation_excludes=" + NOT_THE_LIBRARY,
          "--custom_hook_includes=org.gramsieve.**",
          "--custom_hook_excludes=" + NOT_THE_LIBRARY,
          // The library and an oracle ask Pattern whether it knows a class's name or an expression.
          // They
          // catch its refusal, which this hook would report.
          "--disabled_hooks=com.code_intelligence.jazzer.sanitizers.RegexInjection",
          "--reproducer_path=" + own,
          "-artifact_prefix=" + own + "/",
          "-max_total_time=" + seconds,
          "-max_len=256",
          "-len_control=0",
          "-timeout=30",
          "-print_final_stats=1",
          (replay == null ? inputs : replay).toString()
        });
    return 0;
  }
}
