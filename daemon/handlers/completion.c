/* Completion. Where values from a model belong in the list, it is made twice: once to learn what
 * to ask the model, and again when a worker has counted them. */
#include "protocol/lsp/completion.h"
#include "core/check/samples.h"
#include "daemon/random.h"
#include "daemon/server/request.h"

typedef struct sampling {
    const mvd_model *model;
    mvd_plans *plans; /* NULL until completion has asked. */
    mvd_str rule_id;
    mvd_str condition;
    mvd_metric metric;
    mvd_samples samples;
    mvd_arena arena;
} sampling;

static mvd_model_answer note_question(void *context, const mvd_model_question *question) {
    sampling *job = context;
    const mvd_node *node = question->node;
    mvd_plan_options options = {.only = mvd_item_of(node),
                                .draft = node->tag == MVD_TAG_CONSTRAINT ? node : NULL};
    job->plans = mvd_plans_compile(options.only->document, &options, NULL);
    job->rule_id = question->rule_id.len > 0 ? mvd_arena_str(&job->arena, question->rule_id)
                                             : MVD_STR(MVD_DRAFT_RULE_ID);
    job->condition = mvd_arena_str(&job->arena, question->condition);
    job->metric = question->wants_types ? MVD_METRIC_TYPE : MVD_METRIC_VALUE;
    return (mvd_model_answer){0};
}

static mvd_model_answer give_samples(void *context, const mvd_model_question *question) {
    (void)question;
    sampling *job = context;
    size_t count = job->samples.values.len;
    mvd_model_value *values = MVD_ARENA_ARRAY(&job->arena, mvd_model_value, count);
    for (size_t i = 0; i < count; i++) {
        const mvd_sample *sample = &job->samples.values.items[i];
        values[i] =
            (mvd_model_value){sample->text, sample->count, sample->kind != MVD_OPERAND_TEXT};
    }
    return (mvd_model_answer){values, count, job->samples.instances, job->samples.complete};
}

static cJSON *complete(mvd_request *request, mvd_ask_model *ask_model, sampling *job) {
    mvd_completion_options options = {request->client->snippets,
                                      lsp_completion_trigger_from_json(request->params),
                                      mvd_system_random, ask_model, job};
    mvd_completions found = mvd_complete(request->document, request->offset, &options);
    cJSON *result = lsp_completions_to_json(request->client, request->document, &found);
    mvd_completions_free(&found);
    return result;
}

static void collect_samples(void *data, mvd_progress *progress) {
    (void)progress;
    sampling *job = data;
    job->samples = mvd_samples_collect(mvd_plans_at(job->plans, 0), job->model, job->rule_id,
                                       job->metric, job->condition);
}

static cJSON *complete_with_samples(mvd_request *request, void *data) {
    return complete(request, give_samples, data);
}

static void release_sampling(void *data) {
    sampling *job = data;
    mvd_plans_release(job->plans);
    mvd_samples_free(&job->samples);
    mvd_arena_free(&job->arena);
    free(job);
}

cJSON *mvd_handle_completion(mvd_request *request) {
    static const mvd_deferred steps = {collect_samples, complete_with_samples, release_sampling};
    sampling *job = MVD_NEW(sampling);
    job->model = mvd_request_model(request, NULL);
    cJSON *result = complete(request, job->model != NULL ? note_question : NULL, job);
    if (job->plans == NULL || mvd_plans_count(job->plans) == 0) {
        release_sampling(job);
        return result;
    }
    cJSON_Delete(result);
    return mvd_request_defer(request, &steps, job);
}

cJSON *mvd_handle_completion_resolve(mvd_request *request) {
    if (!cJSON_IsObject(request->params)) {
        return mvd_request_fail(request, LSP_INVALID_PARAMS, "a completion item is expected");
    }
    mvd_markup documentation = {.is_markdown = request->client->markdown_completion};
    lsp_completion_topic about;
    if (lsp_completion_topic_from_json(request->workspace, request->params, &about)) {
        mvd_describe_proposal(&documentation, about.document, about.offset, about.topic);
    }
    cJSON *result = lsp_resolved_completion_to_json(request->params, &documentation);
    mvd_buf_free(&documentation.text);
    return result;
}
