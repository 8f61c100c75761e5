package org.pswitch.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OddRowTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,x,y/0,1,/1,2,3/2,3,4     | line 2: '0,1,' does not have the 3 columns of line 3
            t,x,y/0,1/1,2,3            | line 2: '0,1' does not have the 3 columns
            t,x,y/0,1,2,3/1,2,3/2,3,4  | line 2: '0,1,2,3' does not have the 3 columns
            t,x,y/0/1,2,3/2,3,4        | line 2: '0' does not have the 3 columns
            0,1,/1,2,3/2,3,4           | line 1: '0,1,' does not have the 3 columns of line 2
            0 1/1 2 3/2 3 4            | line 1: '0 1' does not have the 3 columns
            0,1,2/1,2/2,3,4/3,4,5      | line 2: '1,2' does not have the 3 columns of line 1
            t,x,y/0,1/1,2/2,3          | line 1: the header has 3 columns
            """)
    void theRowThatDiffersFromTheRestIsBlamed(String rows, String message) {
        byte[] text = rows.replace('/', '\n').getBytes(StandardCharsets.UTF_8);
        assertThatThrownBy(() -> new TextTableReader(new ByteArrayInputStream(text), "a.csv").read())
                .hasMessageContaining(message);
    }
}
