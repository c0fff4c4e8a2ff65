/* Sends any bytes to a server that is kept off the disk and has one view open. Whatever it sends
 * back must be a well-framed message. An input that starts with `{` is one message a line, framed
 * here, so that mutations reach the handlers; any other is the raw stream. */
#include "daemon/server/server.h"
#include "protocol/rpc.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char opening[] =
    "{\"id\":0,\"method\":\"initialize\",\"params\":{}}\n"
    "{\"method\":\"textDocument/didOpen\",\"params\":{\"textDocument\":{\"uri\":\"u:v\",\"text\":\""
    "<mvdXML><Templates>\\n"
    "<ConceptTemplate uuid='a' name='T' applicableEntity='IfcWall'><Rules>\\n"
    "<AttributeRule AttributeName='Nmae' RuleID='N'/>\\n"
    "</Rules></ConceptTemplate></Templates><Views><ModelView><Roots>\\n"
    "<ConceptRoot applicableRootEntity='IfcWall'><Concepts><Concept uuid='b'>\\n"
    "<Template ref='a'/><TemplateRules>\\n"
    "<TemplateRule Parameters='N[Value]=1'/>\\n"
    "</TemplateRules></Concept></Concepts></ConceptRoot></Roots></ModelView></Views></mvdXML>\"}}}";

static void check_output(mvd_channel *channel, mvd_buf *bytes) {
    (void)channel;
    lsp_reader reader = {0};
    lsp_message message;
    lsp_reader_feed(&reader, mvd_buf_str(bytes));
    if (!lsp_reader_next(&reader, &message) || message.kind == LSP_MALFORMED) abort();
    if (reader.pending.len > 0) abort();
    lsp_message_free(&message);
    lsp_reader_free(&reader);
    mvd_buf_free(bytes);
}

static void send_lines(uv_loop_t *loop, mvd_server *server, mvd_str lines) {
    for (mvd_str line; mvd_str_next_field(&lines, '\n', &line);) {
        char *header = mvd_format("Content-Length: %zu\r\n\r\n", line.len);
        mvd_server_receive(server, mvd_cstr(header));
        mvd_server_receive(server, line);
        free(header);
        uv_run(loop, UV_RUN_NOWAIT);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    mvd_str input = {(const char *)data, size};
    mvd_channel channel = {.send = check_output};
    uv_loop_t *loop = uv_default_loop();
    mvd_server *server =
        mvd_server_new(loop, &channel, (mvd_server_options){.without_files = true});
    if (mvd_str_find(input, MVD_STR("\"initialize\"")) == MVD_NOT_FOUND) {
        send_lines(loop, server, mvd_cstr(opening));
    }
    if (size > 0 && data[0] == '{') {
        send_lines(loop, server, input);
    } else {
        mvd_server_receive(server, mvd_str_slice(input, 0, size / 2));
        uv_run(loop, UV_RUN_NOWAIT);
        mvd_server_receive(server, mvd_str_from(input, size / 2));
    }
    mvd_server_end_input(server);
    uv_run(loop, UV_RUN_DEFAULT);
    mvd_server_free(server);
    return 0;
}
