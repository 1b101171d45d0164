package dev.catena.io.internal.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Packs and unpacks pages in Java. Parquet's own codecs need Hadoop or native code. */
final class Codecs implements CompressionCodecFactory {
    private static final int LARGEST_PAGE_BYTES = 1 << 30;

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName name) {
        SnappyCompressor snappy = new SnappyCompressor();
        return new BytesInputCompressor() {
            @Override
            public BytesInput compress(BytesInput page) throws IOException {
                byte[] plain = page.toInputStream().readAllBytes();
                byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
                return BytesInput.from(packed, 0, snappy.compress(plain, 0, plain.length, packed, 0, packed.length));
            }

            @Override
            public CompressionCodecName getCodecName() {
                return CompressionCodecName.SNAPPY;
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
        Decompressor codec =
                switch (name) {
                    case SNAPPY -> new SnappyDecompressor();
                    case ZSTD -> new ZstdDecompressor();
                    case LZ4_RAW -> new Lz4Decompressor();
                    case GZIP, UNCOMPRESSED -> null;
                    default ->
                        throw new IllegalArgumentException(
                                name + " compression is not read. Write the file with Snappy, zstd, gzip or LZ4_RAW");
                };
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                if (size < 0 || size > LARGEST_PAGE_BYTES) {
                    throw new IOException(
                            "a page claims " + size + " bytes, and at most " + LARGEST_PAGE_BYTES + " are read");
                } else if (name == CompressionCodecName.UNCOMPRESSED || size == 0) {
                    return size == 0 ? BytesInput.empty() : page;
                } else if (codec == null) {
                    try (InputStream gzip = new GZIPInputStream(page.toInputStream())) {
                        return BytesInput.from(gzip.readNBytes(size));
                    }
                }
                byte[] packed = page.toInputStream().readAllBytes();
                byte[] plain = new byte[size];
                return BytesInput.from(plain, 0, codec.decompress(packed, 0, packed.length, plain, 0, size));
            }

            @Override
            public void decompress(ByteBuffer page, int packedSize, ByteBuffer into, int size) throws IOException {
                into.put(decompress(BytesInput.from(page.slice().limit(packedSize)), size)
                        .toInputStream()
                        .readAllBytes());
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public void release() {}
}
