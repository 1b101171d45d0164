package dev.catena.search.internal.words;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.LowerCaseFilter;
import org.apache.lucene.analysis.StopFilter;
import org.apache.lucene.analysis.StopwordAnalyzerBase;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.Tokenizer;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.bg.BulgarianAnalyzer;
import org.apache.lucene.analysis.bn.BengaliAnalyzer;
import org.apache.lucene.analysis.br.BrazilianAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.cjk.CJKAnalyzer;
import org.apache.lucene.analysis.ckb.SoraniAnalyzer;
import org.apache.lucene.analysis.classic.ClassicAnalyzer;
import org.apache.lucene.analysis.core.KeywordAnalyzer;
import org.apache.lucene.analysis.core.SimpleAnalyzer;
import org.apache.lucene.analysis.core.StopAnalyzer;
import org.apache.lucene.analysis.core.UnicodeWhitespaceAnalyzer;
import org.apache.lucene.analysis.core.WhitespaceAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.email.UAX29URLEmailAnalyzer;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.et.EstonianAnalyzer;
import org.apache.lucene.analysis.eu.BasqueAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fi.FinnishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.ga.IrishAnalyzer;
import org.apache.lucene.analysis.gl.GalicianAnalyzer;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.hu.HungarianAnalyzer;
import org.apache.lucene.analysis.hy.ArmenianAnalyzer;
import org.apache.lucene.analysis.id.IndonesianAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.lt.LithuanianAnalyzer;
import org.apache.lucene.analysis.lv.LatvianAnalyzer;
import org.apache.lucene.analysis.miscellaneous.ASCIIFoldingFilter;
import org.apache.lucene.analysis.ne.NepaliAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.no.NorwegianAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.sr.SerbianAnalyzer;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.ta.TamilAnalyzer;
import org.apache.lucene.analysis.te.TeluguAnalyzer;
import org.apache.lucene.analysis.th.ThaiAnalyzer;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;

/** Lucene's analysers, under the names that Neo4j gives them. Each is made when it is first used. */
public final class Analysers {
    static final String DEFAULT = "standard-no-stop-words";

    public record Description(String name, String text, List<String> stopWords) {}

    private record Choice(String text, Supplier<Analyzer> maker) {}

    private static final Map<String, Choice> CHOICES = new TreeMap<>();
    private static final Map<String, Analyzer> MADE = new ConcurrentHashMap<>();

    static {
        CharArraySet english = EnglishAnalyzer.ENGLISH_STOP_WORDS_SET;
        add(DEFAULT, "Words by Unicode's rules, in lower case", StandardAnalyzer::new);
        add(
                "standard",
                "Words by Unicode's rules, in lower case, without English stop words",
                () -> new StandardAnalyzer(english));
        add("standard-folding", "As standard, and with accents taken off", FoldingAnalyser::new);
        add("classic", "Words by an English grammar, in lower case, without stop words", ClassicAnalyzer::new);
        add("cjk", "Pairs of Chinese, Japanese and Korean characters", CJKAnalyzer::new);
        add("keyword", "The whole text as one word", KeywordAnalyzer::new);
        add("simple", "Runs of letters, in lower case", SimpleAnalyzer::new);
        add("stop", "As simple, without English stop words", () -> new StopAnalyzer(english));
        add("whitespace", "What stands between white space, as Java defines that", WhitespaceAnalyzer::new);
        add(
                "unicode_whitespace",
                "What stands between white space, as Unicode defines that",
                UnicodeWhitespaceAnalyzer::new);
        for (String name : List.of("email", "url", "url_or_email")) {
            add(name, "As standard, but a URL or an email address is one word", UAX29URLEmailAnalyzer::new);
        }
        language("Arabic", ArabicAnalyzer::new);
        language("Armenian", ArmenianAnalyzer::new);
        language("Basque", BasqueAnalyzer::new);
        language("Bengali", BengaliAnalyzer::new);
        language("Brazilian", BrazilianAnalyzer::new);
        language("Bulgarian", BulgarianAnalyzer::new);
        language("Catalan", CatalanAnalyzer::new);
        language("Czech", CzechAnalyzer::new);
        language("Danish", DanishAnalyzer::new);
        language("Dutch", DutchAnalyzer::new);
        language("English", EnglishAnalyzer::new);
        language("Estonian", EstonianAnalyzer::new);
        language("Finnish", FinnishAnalyzer::new);
        language("French", FrenchAnalyzer::new);
        language("Galician", GalicianAnalyzer::new);
        language("German", GermanAnalyzer::new);
        language("Greek", GreekAnalyzer::new);
        language("Hindi", HindiAnalyzer::new);
        language("Hungarian", HungarianAnalyzer::new);
        language("Indonesian", IndonesianAnalyzer::new);
        language("Irish", IrishAnalyzer::new);
        language("Italian", ItalianAnalyzer::new);
        language("Latvian", LatvianAnalyzer::new);
        language("Lithuanian", LithuanianAnalyzer::new);
        language("Nepali", NepaliAnalyzer::new);
        language("Norwegian", NorwegianAnalyzer::new);
        language("Persian", PersianAnalyzer::new);
        language("Portuguese", PortugueseAnalyzer::new);
        language("Romanian", RomanianAnalyzer::new);
        language("Russian", RussianAnalyzer::new);
        language("Serbian", SerbianAnalyzer::new);
        language("Sorani", SoraniAnalyzer::new);
        language("Spanish", SpanishAnalyzer::new);
        language("Swedish", SwedishAnalyzer::new);
        language("Tamil", TamilAnalyzer::new);
        language("Telugu", TeluguAnalyzer::new);
        language("Thai", ThaiAnalyzer::new);
        language("Turkish", TurkishAnalyzer::new);
    }

    private Analysers() {}

    private static void add(String name, String text, Supplier<Analyzer> maker) {
        CHOICES.put(name, new Choice(text, maker));
    }

    private static void language(String language, Supplier<Analyzer> maker) {
        add(language.toLowerCase(Locale.ROOT), "Lucene's rules and stop words for " + language, maker);
    }

    static Set<String> names() {
        return CHOICES.keySet();
    }

    static Analyzer named(String name) {
        Choice choice = CHOICES.get(name);
        if (choice == null) {
            throw new IllegalArgumentException("There is no analyser '" + name + "'. There are " + names());
        }
        return MADE.computeIfAbsent(name, absent -> choice.maker().get());
    }

    public static List<Description> describe() {
        return CHOICES.entrySet().stream()
                .map(choice ->
                        new Description(choice.getKey(), choice.getValue().text(), stopWords(named(choice.getKey()))))
                .toList();
    }

    private static List<String> stopWords(Analyzer analyser) {
        return analyser instanceof StopwordAnalyzerBase stops
                ? stops.getStopwordSet().stream()
                        .map(word -> new String((char[]) word))
                        .sorted()
                        .toList()
                : List.of();
    }

    private static final class FoldingAnalyser extends StopwordAnalyzerBase {
        FoldingAnalyser() {
            super(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET);
        }

        @Override
        protected TokenStreamComponents createComponents(String field) {
            Tokenizer words = new StandardTokenizer();
            return new TokenStreamComponents(
                    words, new StopFilter(new ASCIIFoldingFilter(new LowerCaseFilter(words)), stopwords));
        }

        @Override
        protected TokenStream normalize(String field, TokenStream in) {
            return new ASCIIFoldingFilter(new LowerCaseFilter(in));
        }
    }
}
