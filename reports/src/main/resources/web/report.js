// Shows the blocks that HtmlReport.java put in the document.
"use strict";
Landfall.layOut(document.querySelector("main"), JSON.parse(document.getElementById("data").textContent), ["h1", "h2"]);
