package dev.catena.search.internal.words;

import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.index.Term;
import org.apache.lucene.queryparser.classic.MultiFieldQueryParser;
import org.apache.lucene.queryparser.classic.ParseException;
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

    private WordQueries(List<String> keys, Analyzer analyser) {
        super(keys.toArray(String[]::new), analyser);
        setAllowLeadingWildcard(true);
    }

    static Query parse(String text, List<String> keys, Analyzer analyser) throws ParseException {
        if (text.length() > MAX_CHARACTERS) {
            throw new ParseException("it has more than " + MAX_CHARACTERS + " characters");
        }
        int depth = 0;
        for (int at = 0; at < text.length(); at += text.charAt(at) == '\\' ? 2 : 1) {
            depth = Math.max(0, depth + (text.charAt(at) == '(' ? 1 : text.charAt(at) == ')' ? -1 : 0));
            if (depth > MAX_DEPTH) {
                throw new ParseException("it has brackets more than " + MAX_DEPTH + " deep, at column " + at);
            }
        }
        return new WordQueries(keys, analyser).parse(text);
    }

    /** A bare star would expand to every word. */
    @Override
    protected Query getWildcardQuery(@Nullable String field, String pattern) throws ParseException {
        if (!pattern.equals("*")) {
            return super.getWildcardQuery(field, pattern);
        }
        BooleanQuery.Builder any = new BooleanQuery.Builder();
        for (String key : field == null || field.equals("*") ? fields : new String[] {field}) {
            any.add(new TermQuery(new Term(key, PostingKeys.WHOLE_TEXT)), BooleanClause.Occur.SHOULD);
        }
        return new ConstantScoreQuery(any.build());
    }

    @Override
    protected Query getRegexpQuery(@Nullable String field, String pattern) throws ParseException {
        if (pattern.length() > MAX_REGEX_CHARACTERS) {
            throw new ParseException("a regular expression has more than " + MAX_REGEX_CHARACTERS + " characters");
        }
        return super.getRegexpQuery(field, pattern);
    }
}
