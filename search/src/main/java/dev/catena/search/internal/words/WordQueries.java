package dev.catena.search.internal.words;

import dev.catena.storage.internal.SearchRequest;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.charstream.FastCharStream;
import org.apache.lucene.queryparser.classic.MultiFieldQueryParser;
import org.apache.lucene.queryparser.classic.ParseException;
import org.apache.lucene.queryparser.classic.QueryParserTokenManager;
import org.apache.lucene.queryparser.classic.TokenMgrError;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;
import org.jspecify.annotations.Nullable;

/** Lucene's classic syntax, over all keys of an index unless a query names one. */
final class WordQueries extends MultiFieldQueryParser {
    private static final int MAX_CHARACTERS = 65_536;

    /** Lucene's parsers take stack for each level. */
    private static final int MAX_DEPTH = 100;

    private static final int MAX_REGEX_CHARACTERS = 1000;

    /** Lucene bounds the states of an automaton, but not the repeats of one that has a single state. */
    private static final Pattern LARGE_REPEAT = Pattern.compile("\\{(\\d*,)?\\d{5}");

    private final SearchRequest.Meter meter;

    private WordQueries(List<String> keys, Analyzer analyser, SearchRequest.Meter meter) {
        super(keys.toArray(String[]::new), analyser);
        this.meter = meter;
        setAllowLeadingWildcard(true);
    }

    static Query parse(String text, List<String> keys, Analyzer analyser, SearchRequest.Meter meter)
            throws ParseException {
        if (text.length() > MAX_CHARACTERS) {
            throw new ParseException("it has more than " + MAX_CHARACTERS + " characters");
        }
        if (text.length() > MAX_DEPTH) {
            checkDepth(text);
        }
        return new WordQueries(keys, analyser, meter).parse(text);
    }

    private static void checkDepth(String text) throws ParseException {
        QueryParserTokenManager tokens = new QueryParserTokenManager(new FastCharStream(new StringReader(text)));
        int depth = 0;
        try {
            for (int kind = tokens.getNextToken().kind; kind != EOF && depth >= 0; kind = tokens.getNextToken().kind) {
                depth += kind == LPAREN ? 1 : kind == RPAREN ? -1 : 0;
                if (depth > MAX_DEPTH) {
                    throw new ParseException("it has brackets more than " + MAX_DEPTH + " deep");
                }
            }
        } catch (TokenMgrError malformed) {
            // The parser stops at the same place, and says why.
        }
    }

    /** A bare star would expand to every word. */
    @Override
    protected Query getWildcardQuery(@Nullable String field, String pattern) throws ParseException {
        meter.checkInterrupt();
        if (!pattern.equals("*")) {
            return super.getWildcardQuery(field, pattern);
        }
        BooleanQuery.Builder any = new BooleanQuery.Builder();
        for (String key : field == null || field.equals("*") ? fields : new String[] {field}) {
            any.add(
                    new ConstantScoreQuery(new TermQuery(new Term(key, PostingKeys.WHOLE_TEXT))),
                    BooleanClause.Occur.SHOULD);
        }
        return "*".equals(field) ? new ConstantScoreQuery(any.build()) : any.build();
    }

    @Override
    protected Query getRegexpQuery(@Nullable String field, String pattern) throws ParseException {
        meter.checkInterrupt();
        if (pattern.length() > MAX_REGEX_CHARACTERS
                || LARGE_REPEAT.matcher(pattern).find()) {
            throw new ParseException("a regular expression has more than " + MAX_REGEX_CHARACTERS
                    + " characters, or repeats something more than 9999 times");
        }
        return super.getRegexpQuery(field, pattern);
    }
}
