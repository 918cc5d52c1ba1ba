#include "codec/png.hpp"
#include "support/catch.hpp"
#include "support/shell.hpp"

using namespace ifsrender;
using namespace ifsrender::testing;

using Files = std::vector<std::string>;

namespace {

const std::string tiny = " -s 24 -n 1e4 ";

}  // namespace

TEST_CASE("check fails on a missing golden and names the option that changed") {
  const Shell shell;
  const std::string check = "ifsrender check fern koch --golden g" + tiny;
  CHECK(shell.run(check).status == 1);
  CHECK(shell.files().empty());
  shell.ok(check + "--update && " + check);
  const Outcome changed = shell.run(check + "--seed 3");
  CHECK(changed.status == 1);
  CHECK_CONTAINS(changed.err, "seed was 0 and is 3");
  CHECK_CONTAINS(shell.run(check + "-s 20").err, "sizes differ");
  CHECK(shell.run(check + "nowhere").status == 2);
  shell.ok(check + "--sheet --update && " + check + "--sheet");
  shell.ok("ifsrender compare g/fern.png g/fern.png");
  CHECK(shell.run("ifsrender compare g/fern.png g/koch.png --diff d.png").status == 1);
  CHECK(read_png(shell.read("d.png")).image.size() == Size{72, 24});
  shell.refuses("ifsrender compare g/fern.png nowhere.png", "nowhere.png");
}

TEST_CASE("a deleted preset does not pass in silence by the built-in of its name") {
  const Shell shell;
  const std::string check = "ifsrender check koch.json -q --golden g" + tiny;
  shell.ok("ifsrender show koch > koch.json && " + check + "--update && " + check +
           "--strict && rm koch.json");
  for (const char* form : {"", "--sheet "}) {
    const Outcome lax = shell.run(check + form);
    CHECK_CONTAINS(lax.err, "warning: koch.json: there is no such file");
    const Outcome strict = shell.run(check + form + "--strict");
    CHECK(strict.status == 1);
    CHECK_CONTAINS(strict.err, "koch.json: there is no such file");
  }
  shell.ok(check);
}

TEST_CASE("a golden that no job names fails a strict check and is pruned if it is ours") {
  const Shell shell;
  const std::string check = "ifsrender check fern --golden g" + tiny;
  shell.ok(check +
           "koch levy --update && mkdir g/other && cp g/levy.png g/other/ && echo x > g/notes.txt");
  shell.ok("ifsrender fern koch --sheet -s 9 -o g/levy.png");
  const Files all = shell.files();
  shell.ok(check);
  const Outcome strict = shell.run(check + "--strict");
  CHECK(strict.status == 1);
  CHECK_CONTAINS(strict.err, "g/koch.png: no job names this golden");

  shell.refuses(check + "--prune", "needs --update");
  shell.refuses(check + "--update --prune --shard 0/2", "--shard");
  CHECK(shell.run(check + "nowhere --update --prune").status == 2);
  CHECK(shell.files() == all);
  shell.ok(check + "--update --prune");
  CHECK(shell.files() == Files{"g/fern.png", "g/levy.png", "g/notes.txt", "g/other/levy.png"});
}

TEST_CASE("the folder of diffs has a picture for each failure and for nothing else") {
  const Shell shell;
  const std::string check = "ifsrender check fern --golden g --diff-dir d" + tiny;
  CHECK(shell.run(check).status == 1);
  shell.ok("ifsrender fern -o -" + tiny + "| ifsrender compare - d/fern.png");
  shell.ok(check + "--update");
  CHECK(shell.run(check + "--seed 1").status == 1);
  CHECK(shell.files() == Files{"d/fern.png", "g/fern.png"});
  shell.ok(check);
  CHECK(shell.files() == Files{"g/fern.png"});
}

TEST_CASE("an update leaves a golden that passes within the tolerance") {
  const Shell shell;
  const std::string update = "ifsrender check fern --golden g --update" + tiny;
  shell.ok(update);
  const std::string golden = shell.read("g/fern.png");
  shell.ok(update + "--exposure 0.1 --tolerance 60");
  CHECK((shell.read("g/fern.png") == golden));
  shell.ok(update + "--exposure 0.1");
  CHECK((shell.read("g/fern.png") != golden));
}

TEST_CASE("both records count the failures and keep an odd name as text", "[linux]") {
  const Shell shell;
  shell.write("a<b>&\".json", R"({"polygon":{"sides":3},"render":{"title":"<script>"}})");
  const std::string check = "ifsrender check a*.json fern --golden g" + tiny;
  shell.ok(check + "--update && sed -i 's/3/4/; s/script/i/' a*.json");
  CHECK(shell.run(check + "koch nowhere --junit j.xml --report r.html").status == 2);

  const auto xpath = [&](const std::string& path) {
    return shell.ok("xmllint --xpath '" + path + "' j.xml");
  };
  CHECK(
      xpath("concat(count(//testcase), count(//failure), count(//error), //testsuite/@failures)") ==
      "4212\n");
  CHECK(xpath("string(//testcase[1]/@name)") == "a<b>&\"\n");

  const std::string page = shell.read("r.html");
  CHECK_CONTAINS(page, "1 passed, 3 failed");
  CHECK_CONTAINS(page, "<td>polygon.sides</td><td>3</td><td>4</td>");
  CHECK(page.find("<b>") == std::string::npos);
  CHECK(page.find("<script>") == std::string::npos);
  CHECK(shell.ok("grep -c '<img' r.html") == "4\n");
  shell.ok("grep -m 1 -oP '(?<=base64,)[^\"]*' r.html | base64 -d | ifsrender compare - g/a*.png");
  shell.refuses(check + "--junit a*.json", "also an input");
  shell.refuses(check + "--junit x --report x", "a file of its own");
}
